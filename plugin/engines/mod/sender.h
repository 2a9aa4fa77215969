// One lane's MIDI: what it sends, and the incoming knob that it follows.
#ifndef FBM_ENGINES_MOD_SENDER_H
#define FBM_ENGINES_MOD_SENDER_H

#include "engines/engine.h"
#include "engines/mod/received.h"

typedef struct {
  FbmMidiAddress address;
  int32_t receiver_value; // what the receiver has now; or FBM_NO_VALUE if that is not known
  int32_t knob;           // the last value that came in since the address was set; or FBM_NO_VALUE
} FbmSender;

FBM_REALTIME void fbm_sender_reset(FbmSender* sender);

/// Sets where the messages go, after putting the old controller back to its resting value. If the
/// output has no room for that, the old address stays. Returns whether the address changed.
FBM_REALTIME bool fbm_sender_set_address(FbmSender* sender, FbmMidiAddress address,
                                         const FbmReceivedValues* incoming, const FbmMidiOut* out);

/// Returns how many messages a new value may take.
FBM_REALTIME uint32_t fbm_sender_message_count(const FbmSender* sender);

/// Sends a value from 0 to 1, unless the receiver has it. Returns whether it has it now.
FBM_REALTIME bool fbm_sender_send(FbmSender* sender, float value, const FbmMidiOut* out);

/// Sends the controller's resting value, if the lane may have moved it. Returns false without room.
FBM_REALTIME bool fbm_sender_restore(FbmSender* sender, const FbmReceivedValues* incoming,
                                     const FbmMidiOut* out);

/// If the message is the lane's own controller, takes it as the knob's place and returns true.
FBM_REALTIME bool fbm_sender_follow(FbmSender* sender, const FbmMidiEvent* event);

/// Records an incoming message that is passed on, and so may change what the receiver has.
FBM_REALTIME void fbm_sender_record_passed(FbmSender* sender, const FbmMidiEvent* event);

/// Returns the knob's place, from 0 to 1. One must have come in.
FBM_REALTIME float fbm_sender_knob(const FbmSender* sender);

#endif
