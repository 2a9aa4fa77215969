// Keys, pedals and controllers, and what they do to the voices.
#ifndef FBM_ENGINES_SYNTH_KEYBOARD_H
#define FBM_ENGINES_SYNTH_KEYBOARD_H

#include "engines/synth/voice_pool.h"

enum {
  FBM_MAX_HELD_KEYS = 128
};

typedef struct {
  FbmVoicePool* pool;
  uint32_t held_count;
  FbmKeyId held[FBM_MAX_HELD_KEYS]; // oldest first, for mono mode to return to an earlier key
  double last_note;                 // NaN before the first
  double glide_from;                // for the notes that start at `last_time`
  int64_t last_time;
} FbmKeyboard;

/// Starts with no key down.
FBM_REALTIME void fbm_keyboard_init(FbmKeyboard* keyboard, FbmVoicePool* pool);

/// Makes the next note start on its own pitch, with no glide.
FBM_REALTIME void fbm_keyboard_forget_last_note(FbmKeyboard* keyboard);

/// `velocity` is from 1.
FBM_REALTIME void fbm_keyboard_note_on(FbmKeyboard* keyboard, FbmKeyId key, uint8_t velocity);

FBM_REALTIME void fbm_keyboard_note_off(FbmKeyboard* keyboard, FbmKeyId key);

/// Releases every note of every channel, those that a pedal holds too.
FBM_REALTIME void fbm_keyboard_all_notes_off(FbmKeyboard* keyboard);

FBM_REALTIME void fbm_keyboard_pedal(FbmKeyboard* keyboard, uint8_t channel, bool down);

FBM_REALTIME void fbm_keyboard_set_controller(FbmKeyboard* keyboard, uint8_t channel,
                                              FbmController controller, double value);

#endif
