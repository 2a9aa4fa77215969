// What each MIDI message does to the keyboard.
#ifndef FBM_ENGINES_SYNTH_MIDI_H
#define FBM_ENGINES_SYNTH_MIDI_H

#include "engines/synth/keyboard.h"

/// Skips a message that is of no use to the Synth.
FBM_REALTIME void fbm_keyboard_play(FbmKeyboard* keyboard, const FbmMidiEvent* event);

#endif
