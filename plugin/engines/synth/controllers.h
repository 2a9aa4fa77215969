// The smoothed values of the MIDI controllers for one voice.
#ifndef FBM_ENGINES_SYNTH_CONTROLLERS_H
#define FBM_ENGINES_SYNTH_CONTROLLERS_H

#include "engines/synth/slew.h"

#include <stdbool.h>

// Pitch has fine steps and must feel immediate. The other controllers have only 128 steps, which
// need more smoothing.
#define FBM_PITCH_SLEW_SECONDS 0.005
#define FBM_CONTROLLER_SLEW_SECONDS 0.02

typedef enum {
  FBM_BEND,      // -1 to 1, of `bend_range`
  FBM_TUNE,      // in semitones: channel tuning, and bends that have a range of their own
  FBM_TRANSPOSE, // in semitones
  FBM_WHEEL,     // 0 to 1
  FBM_PRESSURE,  // 0 to 1: the channel's or the key's
  FBM_VIBRATO,   // 0 to 2, of `vibrato`
  FBM_BREATH,    // 0 to 1
  FBM_TIMBRE,    // -1 to 1
  FBM_RESONANCE, // -1 to 1
  FBM_VOLUME,    // a gain
  FBM_PAN,       // -1 to 1
  FBM_CONTROLLER_COUNT,
} FbmController;

typedef struct {
  double of[FBM_CONTROLLER_COUNT];
} FbmControllerValues;

typedef struct {
  FbmSlew slews[FBM_CONTROLLER_COUNT];
} FbmControllers;

static inline double fbm_controller_value(const FbmControllers* controllers, FbmController which,
                                          int64_t time)
{
  return fbm_slew_value(&controllers->slews[which], time);
}

static inline void fbm_controllers_snap(FbmControllers* controllers,
                                        const FbmControllerValues* values)
{
  for (FbmController i = 0; i < FBM_CONTROLLER_COUNT; ++i) {
    controllers->slews[i] = fbm_slew_at(values->of[i]);
  }
}

/// Returns whether any target has changed.
static inline bool fbm_controllers_set_target(FbmControllers* controllers,
                                              const FbmControllerValues* values, int64_t time,
                                              double rate_hz)
{
  bool changed = false;
  for (FbmController i = 0; i < FBM_CONTROLLER_COUNT; ++i) {
    if (values->of[i] != controllers->slews[i].target) {
      const double seconds =
          i <= FBM_TRANSPOSE ? FBM_PITCH_SLEW_SECONDS : FBM_CONTROLLER_SLEW_SECONDS;
      fbm_slew_set_target(&controllers->slews[i], values->of[i], time,
                          (uint32_t)(seconds * rate_hz));
      changed = true;
    }
  }
  return changed;
}

#endif
