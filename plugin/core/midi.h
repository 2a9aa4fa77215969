// Decodes MIDI bytes, once, for the engines and for the plugin format.
#ifndef FBM_CORE_MIDI_H
#define FBM_CORE_MIDI_H

#include "dsp/common.h"
#include "engines/midi.h"

/// Takes a message of any size. The result points to `bytes`.
FBM_REALTIME FbmMidiEvent fbm_midi_decode(const uint8_t* bytes, uint32_t size);

#endif
