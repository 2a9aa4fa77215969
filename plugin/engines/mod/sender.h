// One lane's MIDI: what it sends, and the knob that it follows.
#ifndef FBM_ENGINES_MOD_SENDER_H
#define FBM_ENGINES_MOD_SENDER_H

#include "engines/engine.h"

/// The values of the `cc` ports that are not controllers.
enum {
  FBM_SEND_NOTHING = -1,
  FBM_SEND_PITCH_BEND = 120,
  FBM_SEND_PRESSURE = 121,
};

typedef struct {
  int32_t number;  // a controller, or one of the above
  uint8_t channel; // from 0
  bool fine;
} FbmMidiAddress;

typedef struct {
  FbmMidiAddress address;
  int32_t known; // the value that the receiver has; negative if that is not known
  int32_t knob;  // the last value that came in; negative if none has
} FbmSender;

FBM_REALTIME void fbm_sender_reset(FbmSender* sender);

/// Sets where the messages go. Pitch bend, pressure or a pedal that is left behind is let go.
FBM_REALTIME void fbm_sender_aim(FbmSender* sender, FbmMidiAddress address, const FbmMidiOut* out);

/// Returns how many messages a new value may take.
FBM_REALTIME uint32_t fbm_sender_message_count(const FbmSender* sender);

/// Sends a value from 0 to 1, unless the receiver has it. Returns whether it has it now.
FBM_REALTIME bool fbm_sender_send(FbmSender* sender, float value, const FbmMidiOut* out);

/// Sends a disabled lane's last value, which for a pedal is up. Returns whether that is done.
FBM_REALTIME bool fbm_sender_park(FbmSender* sender, float centre, const FbmMidiOut* out);

/// If the message is the lane's own controller, takes it as the knob's place and returns true.
FBM_REALTIME bool fbm_sender_follow(FbmSender* sender, const FbmMidiEvent* event);

/// Notes a message that goes to the receiver from elsewhere.
FBM_REALTIME void fbm_sender_overhear(FbmSender* sender, const FbmMidiEvent* event);

/// Returns the knob's place, from 0 to 1. One must have come in.
FBM_REALTIME float fbm_sender_knob(const FbmSender* sender);

#endif
