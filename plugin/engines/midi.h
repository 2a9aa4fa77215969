// A MIDI message, as the core decodes it for an engine.
#ifndef FBM_ENGINES_MIDI_H
#define FBM_ENGINES_MIDI_H

#include <stdint.h>

/// A channel message's kind has the value of its status byte on the first channel.
typedef enum {
  FBM_MIDI_OTHER = 0,       // a system message, or one that is cut short or has a bad data byte
  FBM_MIDI_NOTE_OFF = 0x80, // also a note-on with velocity 0
  FBM_MIDI_NOTE_ON = 0x90,
  FBM_MIDI_KEY_PRESSURE = 0xA0,
  FBM_MIDI_CONTROL_CHANGE = 0xB0,
  FBM_MIDI_PROGRAM_CHANGE = 0xC0,
  FBM_MIDI_CHANNEL_PRESSURE = 0xD0,
  FBM_MIDI_PITCH_BEND = 0xE0,
} FbmMidiKind;

typedef struct {
  FbmMidiKind kind;
  uint8_t channel;      // from 0
  uint8_t number;       // of the note, the controller or the program
  uint16_t value;       // velocity, pressure or controller, to 127; pitch bend, to 16383
  const uint8_t* bytes; // as the host sent them, for an engine that passes messages on
  uint32_t size;
} FbmMidiEvent;

#endif
