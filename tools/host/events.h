// Events for an instance's next run, and the MIDI that its last run sent.
#ifndef FBM_HOST_EVENTS_H
#define FBM_HOST_EVENTS_H

#include "host/instance.h"

typedef struct {
  int64_t frame;
  float speed;            // 1 rolling, 0 stopped
  float beats_per_minute; // 0 sends no musical time
  double beat;            // quarter notes from the start, sent as bars of 4/4
} FbmHostPosition;

// Each of these queues an event `offset` frames into the next run; offsets must not fall.
// They return false if the plugin has no such port, or its buffer is full.

bool fbm_instance_send_position(FbmInstance* instance, uint32_t offset, FbmHostPosition position);

bool fbm_instance_send_midi(FbmInstance* instance, uint32_t offset, const uint8_t* message,
                            uint32_t size);

/// Returns the sequence on the first MIDI input or output, or null if there is none.
LV2_Atom_Sequence* fbm_instance_midi(const FbmInstance* instance, bool input);

/// Returns the sequence on the input that takes positions and messages, or null.
LV2_Atom_Sequence* fbm_instance_control_input(const FbmInstance* instance);

/// Appends any atom to an input's sequence, if it fits.
bool fbm_sequence_append(LV2_Atom_Sequence* sequence, uint32_t offset, LV2_Atom header,
                         const void* body);

#endif
