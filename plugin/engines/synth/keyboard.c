#include "engines/synth/keyboard.h"

#include <stddef.h>

void fbm_keyboard_init(FbmKeyboard* keyboard, FbmVoicePool* pool)
{
  *keyboard = (FbmKeyboard){.pool = pool};
  fbm_keyboard_forget_last_note(keyboard);
}

void fbm_keyboard_forget_last_note(FbmKeyboard* keyboard)
{
  keyboard->last_note = keyboard->glide_from = (double)NAN;
}

static void forget_key(FbmKeyboard* keyboard, FbmKeyId key)
{
  uint32_t kept = 0;
  for (uint32_t i = 0; i < keyboard->held_count; ++i) {
    if (!fbm_same_key(keyboard->held[i], key)) {
      keyboard->held[kept++] = keyboard->held[i];
    }
  }
  keyboard->held_count = kept;
}

static void remember_key(FbmKeyboard* keyboard, FbmKeyId key)
{
  forget_key(keyboard, key);
  if (keyboard->held_count == FBM_MAX_HELD_KEYS) {
    forget_key(keyboard, keyboard->held[0]);
  }
  keyboard->held[keyboard->held_count++] = key;
}

// Returns where a glide to `note` starts. All notes of a chord start from the note before it.
static double note_before(FbmKeyboard* keyboard, uint8_t note)
{
  const int64_t time = keyboard->pool->shared->time;
  if (time != keyboard->last_time) {
    keyboard->glide_from = keyboard->last_note;
  }
  keyboard->last_note = note;
  keyboard->last_time = time;
  return isnan(keyboard->glide_from) ? note : keyboard->glide_from;
}

// Returns the voice that the next key would take over as legato, or null.
static FbmVoice* legato_voice(const FbmVoicePool* pool)
{
  const bool mono = pool->shared->controls[FBM_SYNTH_VOICES] == 1.0F;
  return mono && pool->count > 0 && pool->voices[0]->hold == FBM_HELD_BY_KEY ? pool->voices[0]
                                                                             : NULL;
}

static bool is_heard(const FbmVoicePool* pool, uint8_t channel)
{
  for (uint32_t i = 0; i < pool->count; ++i) {
    if (pool->voices[i]->key.channel == channel) {
      return true;
    }
  }
  return false;
}

void fbm_keyboard_note_on(FbmKeyboard* keyboard, FbmKeyId key, uint8_t velocity)
{
  FbmVoicePool* pool = keyboard->pool;
  FbmVoice* voice = legato_voice(pool);
  const double glide_from = note_before(keyboard, key.note);
  remember_key(keyboard, key);
  if (!is_heard(pool, key.channel)) {
    // A bend that comes just before its note must not be heard to slide.
    fbm_channel_settle(&pool->shared->channels[key.channel]);
  }
  if (voice && !fbm_same_key(voice->key, key) && fbm_voice_gain(voice, pool->shared) > 0.0) {
    fbm_voice_pool_legato(pool, voice, key);
  } else {
    fbm_voice_pool_note_on(pool,
                           (FbmNoteOn){.key = key, .velocity = velocity, .glide_from = glide_from});
  }
}

static void release_or_sustain(FbmVoice* voice, const FbmSynthShared* shared)
{
  if (shared->channels[voice->key.channel].pedal_down) {
    voice->hold = FBM_HELD_BY_PEDAL;
  } else {
    fbm_voice_release(voice, shared);
  }
}

void fbm_keyboard_note_off(FbmKeyboard* keyboard, FbmKeyId key)
{
  FbmVoicePool* pool = keyboard->pool;
  forget_key(keyboard, key);
  for (uint32_t i = 0; i < pool->count; ++i) {
    FbmVoice* voice = pool->voices[i];
    if (voice->hold != FBM_HELD_BY_KEY || !fbm_same_key(voice->key, key)) {
      continue;
    }
    if (voice == legato_voice(pool) && keyboard->held_count > 0) {
      const FbmKeyId earlier = keyboard->held[keyboard->held_count - 1];
      note_before(keyboard, earlier.note);
      fbm_voice_pool_legato(pool, voice, earlier);
    } else {
      release_or_sustain(voice, pool->shared);
    }
  }
}

void fbm_keyboard_all_notes_off(FbmKeyboard* keyboard)
{
  keyboard->held_count = 0;
  for (uint32_t i = 0; i < keyboard->pool->count; ++i) {
    fbm_voice_release(keyboard->pool->voices[i], keyboard->pool->shared);
  }
}

void fbm_keyboard_pedal(FbmKeyboard* keyboard, uint8_t channel, bool down)
{
  FbmVoicePool* pool = keyboard->pool;
  pool->shared->channels[channel].pedal_down = down;
  for (uint32_t i = 0; i < pool->count; ++i) {
    if (pool->voices[i]->hold == FBM_HELD_BY_PEDAL) {
      release_or_sustain(pool->voices[i], pool->shared);
    }
  }
}

void fbm_keyboard_set_controller(FbmKeyboard* keyboard, uint8_t channel, FbmController controller,
                                 double value)
{
  FbmVoicePool* pool = keyboard->pool;
  FbmSynthShared* shared = pool->shared;
  if (value == shared->channels[channel].controllers[controller].target) {
    return;
  }
  fbm_channel_set_target(&shared->channels[channel], controller, value, shared->time,
                         shared->rate_hz);
  for (uint32_t i = 0; i < pool->count; ++i) {
    if (pool->voices[i]->key.channel == channel) {
      fbm_voice_end_segment(pool->voices[i], shared);
    }
  }
}
