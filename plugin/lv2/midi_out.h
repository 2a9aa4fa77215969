// The MIDI output. Where the host's buffer is short, the input's note-offs come first, then the
// rest of the input, and the engine's own messages last; so room is set aside before the block
// begins.
#ifndef FBM_LV2_MIDI_OUT_H
#define FBM_LV2_MIDI_OUT_H

#include "core/processor.h"
#include "lv2/reader.h"
#include "lv2/urids.h"

typedef struct {
  const FbmProcessor* processor;
  const FbmUrids* urids;
  LV2_Atom_Sequence* sequence; // may be null
  size_t room;                 // bytes left in it
  size_t input_due;            // bytes that the input still to come would take
  size_t releases_due;         // those of them that end notes, by a pedal or a mode too
  size_t note_offs_due;
} FbmLv2MidiOut;

/// Makes itself the processor's MIDI output.
void fbm_lv2_midi_out_init(FbmLv2MidiOut* out, FbmProcessor* processor, const FbmUrids* urids);

/// Leaves an empty sequence in the host's buffer, and sets room aside for the block's `input`.
FBM_REALTIME void fbm_lv2_midi_out_begin(FbmLv2MidiOut* out, FbmAtomReader input);

/// Frees the room set aside for a MIDI event, once the engine has passed it on or kept it.
FBM_REALTIME void fbm_lv2_midi_out_unreserve(FbmLv2MidiOut* out, const LV2_Atom_Event* event);

#endif
