// The kinds of MIDI message that the engines know: a status byte's high four bits.
#ifndef FBM_ENGINES_MIDI_STATUS_H
#define FBM_ENGINES_MIDI_STATUS_H

enum {
  FBM_MIDI_NOTE_OFF = 0x80,
  FBM_MIDI_NOTE_ON = 0x90,
  FBM_MIDI_CONTROL_CHANGE = 0xB0,
  FBM_MIDI_CHANNEL_PRESSURE = 0xD0,
  FBM_MIDI_PITCH_BEND = 0xE0,
};

#endif
