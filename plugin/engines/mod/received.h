// The last value that came in for each controller, so that a lane can put back one that it leaves.
#ifndef FBM_ENGINES_MOD_RECEIVED_H
#define FBM_ENGINES_MOD_RECEIVED_H

#include "dsp/common.h"
#include "engines/midi.h"
#include "engines/midi_cc.h"

#include <stdbool.h>

/// The values of the `cc` ports that are not controllers.
enum {
  FBM_SEND_NOTHING = -1,
  FBM_SEND_PITCH_BEND = 120,
  FBM_SEND_PRESSURE = 121,
};

enum {
  FBM_FINE_CONTROLLERS = 32, // each has its low 7 bits this many numbers higher
  FBM_NO_VALUE = -1,
};

typedef struct {
  int32_t number;  // a controller, or one of the FBM_SEND values
  uint8_t channel; // from 0
  bool fine;       // the controller's values have 14 bits
} FbmMidiAddress;

typedef struct {
  int16_t values[16][FBM_SEND_PRESSURE + 1]; // by channel and number; or FBM_NO_VALUE
} FbmReceivedValues;

FBM_REALTIME void fbm_received_reset(FbmReceivedValues* received);

FBM_REALTIME void fbm_received_record(FbmReceivedValues* received, const FbmMidiEvent* event);

/// Returns the last value that came in, or else the one that General MIDI starts with.
/// FBM_NO_VALUE if sending one would do harm.
FBM_REALTIME int32_t fbm_received_resting_value(const FbmReceivedValues* received,
                                                FbmMidiAddress address);

static inline bool fbm_midi_address_is_pedal(FbmMidiAddress address)
{
  return address.number >= FBM_CC_SUSTAIN && address.number <= FBM_CC_HOLD_2;
}

#endif
