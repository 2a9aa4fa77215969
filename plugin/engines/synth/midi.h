// From MIDI's bytes to the keyboard.
#ifndef FBM_ENGINES_SYNTH_MIDI_H
#define FBM_ENGINES_SYNTH_MIDI_H

#include "engines/synth/keyboard.h"

/// Skips a message that is cut short, malformed or of no use to the Synth.
FBM_REALTIME void fbm_keyboard_play(FbmKeyboard* keyboard, const uint8_t* message, uint32_t size);

#endif
