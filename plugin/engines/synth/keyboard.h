// Keys, pedals and controllers, and what they do to the voices.
#ifndef FBM_ENGINES_SYNTH_KEYBOARD_H
#define FBM_ENGINES_SYNTH_KEYBOARD_H

#include "engines/synth/voice_pool.h"

enum {
  FBM_MAX_HELD_KEYS = 128
};

typedef struct {
  uint8_t presses; // note-ons that have had no note-off yet
  bool sostenuto;  // it was down when the sostenuto pedal went down
} FbmKeyState;

typedef struct {
  FbmVoicePool* pool;
  FbmChannels channels;
  float transpose; // the control's value that the voices were last given
  FbmKeyState keys[FBM_CHANNEL_COUNT][FBM_NOTE_COUNT];
  uint32_t held_count;
  FbmMidiKey held[FBM_MAX_HELD_KEYS]; // oldest first, for mono mode to return to an earlier key
  double last_note;                   // NaN before the first
  double glide_from;                  // for the notes that start at `last_time`
  int64_t last_time;
} FbmKeyboard;

/// Starts with no key down.
FBM_REALTIME void fbm_keyboard_init(FbmKeyboard* keyboard, FbmVoicePool* pool);

/// Follows the sound version, `mpe` and `transpose`. Call it before each tick and message.
FBM_REALTIME void fbm_keyboard_read_controls(FbmKeyboard* keyboard, const FbmProcessContext* now);

/// After a jump the next note has no glide, and one note-off is enough for any key that is down:
/// a looping transport may play a note-on again without ever reaching its note-off.
FBM_REALTIME void fbm_keyboard_jump(FbmKeyboard* keyboard);

/// `velocity` is from 1.
FBM_REALTIME void fbm_keyboard_note_on(FbmKeyboard* keyboard, FbmMidiKey key, uint8_t velocity);

/// A key that has had several note-ons stays down until it has had as many note-offs.
FBM_REALTIME void fbm_keyboard_note_off(FbmKeyboard* keyboard, FbmMidiKey key);

FBM_REALTIME void fbm_keyboard_key_pressure(FbmKeyboard* keyboard, FbmMidiKey key, double pressure);

// The rest apply to a channel's notes, and from an MPE zone's manager to all of the zone's.

/// Lifts every key. The pedals still hold their notes.
FBM_REALTIME void fbm_keyboard_all_notes_off(FbmKeyboard* keyboard, uint8_t channel);

/// Ends every note with a short fade.
FBM_REALTIME void fbm_keyboard_all_sound_off(FbmKeyboard* keyboard, uint8_t channel);

FBM_REALTIME void fbm_keyboard_reset_controllers(FbmKeyboard* keyboard, uint8_t channel);

FBM_REALTIME void fbm_keyboard_sustain(FbmKeyboard* keyboard, uint8_t channel, bool down);

FBM_REALTIME void fbm_keyboard_sostenuto(FbmKeyboard* keyboard, uint8_t channel, bool down);

/// Hands the channel's controllers to its voices, after `channels` has changed.
FBM_REALTIME void fbm_keyboard_update_voices(FbmKeyboard* keyboard, uint8_t channel);

#endif
