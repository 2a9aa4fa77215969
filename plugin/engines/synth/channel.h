// The controllers of one MIDI channel.
#ifndef FBM_ENGINES_SYNTH_CHANNEL_H
#define FBM_ENGINES_SYNTH_CHANNEL_H

#include "engines/synth/slew.h"

#include <stdbool.h>

enum {
  FBM_CHANNEL_COUNT = 16
};

typedef enum {
  FBM_BEND,       // -1 to 1
  FBM_WHEEL,      // 0 to 1
  FBM_PRESSURE,   // 0 to 1
  FBM_BRIGHTNESS, // -1 to 1
  FBM_RESONANCE,  // -1 to 1
  FBM_CONTROLLER_COUNT,
} FbmController;

/// All zeros is a channel that has had no message.
typedef struct {
  FbmSlew controllers[FBM_CONTROLLER_COUNT];
  bool pedal_down;
} FbmChannel;

static inline double fbm_channel_value(const FbmChannel* channel, FbmController controller,
                                       int64_t time)
{
  return fbm_slew_value(&channel->controllers[controller], time);
}

/// Sets a controller moving, slowly enough to hide MIDI's steps.
FBM_REALTIME void fbm_channel_set_target(FbmChannel* channel, FbmController controller,
                                         double value, int64_t time, double rate_hz);

/// Puts every controller at its target at once.
FBM_REALTIME void fbm_channel_settle(FbmChannel* channel);

#endif
