#include "engines/synth/keyboard.h"

#include <stddef.h>

void fbm_keyboard_init(FbmKeyboard* keyboard, FbmVoicePool* pool)
{
  *keyboard = (FbmKeyboard){.pool = pool, .last_note = NAN, .glide_from = NAN};
  fbm_channels_init(&keyboard->channels);
}

void fbm_keyboard_jump(FbmKeyboard* keyboard)
{
  keyboard->last_note = keyboard->glide_from = (double)NAN;
  for (const FbmMidiKey* key = keyboard->held; key < keyboard->held + keyboard->held_count; ++key) {
    keyboard->keys[key->channel][key->note].presses = 1;
  }
}

static FbmControllerValues controller_values(const FbmKeyboard* keyboard, uint8_t channel,
                                             const FbmChannel* own, double key_pressure)
{
  FbmControllerValues values = fbm_channels_values(&keyboard->channels, channel, own, key_pressure);
  values.of[FBM_TRANSPOSE] = keyboard->transpose;
  return values;
}

// Once its key is up, an MPE note no longer follows its channel, which the next note may be given.
static void update_voice(const FbmKeyboard* keyboard, FbmVoice* voice)
{
  const uint8_t channel = voice->key.channel;
  if (voice->hold == FBM_HELD_BY_KEY ||
      fbm_channels_manager(&keyboard->channels, channel) == channel) {
    voice->channel = keyboard->channels.all[channel];
  }
  const FbmControllerValues values =
      controller_values(keyboard, channel, &voice->channel, voice->key_pressure);
  fbm_voice_set_controllers(voice, keyboard->pool->shared, &values);
}

static bool applies_to(const FbmKeyboard* keyboard, uint8_t channel, const FbmVoice* voice)
{
  return fbm_channels_applies_to(&keyboard->channels, channel, voice->key.channel);
}

void fbm_keyboard_update_voices(FbmKeyboard* keyboard, uint8_t channel)
{
  for (uint32_t i = 0; i < keyboard->pool->count; ++i) {
    if (applies_to(keyboard, channel, keyboard->pool->voices[i])) {
      update_voice(keyboard, keyboard->pool->voices[i]);
    }
  }
}

static void release_unless_pedalled(const FbmKeyboard* keyboard, FbmVoice* voice)
{
  const FbmChannels* channels = &keyboard->channels;
  const FbmMidiKey key = voice->key;
  if (channels->all[key.channel].sustain ||
      channels->all[fbm_channels_manager(channels, key.channel)].sustain ||
      keyboard->keys[key.channel][key.note].sostenuto) {
    voice->hold = FBM_HELD_BY_PEDAL;
  } else {
    fbm_voice_release(voice, keyboard->pool->shared);
  }
}

static void check_pedals(const FbmKeyboard* keyboard)
{
  for (uint32_t i = 0; i < keyboard->pool->count; ++i) {
    if (keyboard->pool->voices[i]->hold == FBM_HELD_BY_PEDAL) {
      release_unless_pedalled(keyboard, keyboard->pool->voices[i]);
    }
  }
}

void fbm_keyboard_read_controls(FbmKeyboard* keyboard, const FbmProcessContext* now)
{
  FbmChannels* channels = &keyboard->channels;
  const bool mpe = now->targets[FBM_SYNTH_MPE] > 0.0F;
  if (mpe == channels->mpe && now->sound_version == channels->sound_version &&
      now->targets[FBM_SYNTH_TRANSPOSE] == keyboard->transpose) {
    return;
  }
  channels->sound_version = now->sound_version;
  keyboard->transpose = now->targets[FBM_SYNTH_TRANSPOSE];
  fbm_channels_set_mpe(channels, mpe);
  check_pedals(keyboard);
  for (uint32_t i = 0; i < keyboard->pool->count; ++i) {
    update_voice(keyboard, keyboard->pool->voices[i]);
  }
}

static void forget_key(FbmKeyboard* keyboard, FbmMidiKey key)
{
  uint32_t kept = 0;
  for (uint32_t i = 0; i < keyboard->held_count; ++i) {
    if (!fbm_same_key(keyboard->held[i], key)) {
      keyboard->held[kept++] = keyboard->held[i];
    }
  }
  keyboard->held_count = kept;
}

static void remember_key(FbmKeyboard* keyboard, FbmMidiKey key)
{
  forget_key(keyboard, key);
  if (keyboard->held_count == FBM_MAX_HELD_KEYS) {
    forget_key(keyboard, keyboard->held[0]);
  }
  keyboard->held[keyboard->held_count++] = key;
}

// Records `note` as the last one played, and returns where a glide to it starts. All notes of a
// chord start from the note before the chord.
static double advance_glide(FbmKeyboard* keyboard, uint8_t note)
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
  const bool mono = pool->shared->targets[FBM_SYNTH_VOICES] == 1.0F;
  return mono && pool->count == 1 && pool->voices[0]->hold == FBM_HELD_BY_KEY ? pool->voices[0]
                                                                              : NULL;
}

static void play_legato(FbmKeyboard* keyboard, FbmVoice* voice, FbmMidiKey key)
{
  fbm_voice_pool_legato(keyboard->pool, voice, key);
  voice->key_pressure = 0.0;
  update_voice(keyboard, voice);
}

void fbm_keyboard_note_on(FbmKeyboard* keyboard, FbmMidiKey key, uint8_t velocity)
{
  FbmVoicePool* pool = keyboard->pool;
  FbmVoice* voice = legato_voice(pool);
  const double glide_from = advance_glide(keyboard, key.note);
  uint8_t* presses = &keyboard->keys[key.channel][key.note].presses;
  *presses = (uint8_t)fbm_min_u32(*presses + 1U, UINT8_MAX);
  remember_key(keyboard, key);
  if (voice && !fbm_same_key(voice->key, key) && fbm_voice_gain(voice, pool->shared) > 0.0) {
    play_legato(keyboard, voice, key);
    return;
  }
  const FbmChannel* channel = &keyboard->channels.all[key.channel];
  fbm_voice_pool_note_on(
      pool, (FbmNoteOn){.key = key,
                        .velocity = velocity,
                        .glide_from = glide_from,
                        .channel = channel,
                        .controllers = controller_values(keyboard, key.channel, channel, 0.0)});
}

// In mono mode the voice goes back to the newest key that is still down.
static void lift_voice(FbmKeyboard* keyboard, FbmVoice* voice)
{
  if (voice == legato_voice(keyboard->pool) && keyboard->held_count > 0) {
    const FbmMidiKey earlier = keyboard->held[keyboard->held_count - 1];
    advance_glide(keyboard, earlier.note);
    play_legato(keyboard, voice, earlier);
  } else {
    release_unless_pedalled(keyboard, voice);
  }
}

void fbm_keyboard_note_off(FbmKeyboard* keyboard, FbmMidiKey key)
{
  uint8_t* presses = &keyboard->keys[key.channel][key.note].presses;
  if (*presses == 0 || --*presses > 0) {
    return;
  }
  forget_key(keyboard, key);
  for (uint32_t i = 0; i < keyboard->pool->count; ++i) {
    FbmVoice* voice = keyboard->pool->voices[i];
    if (voice->hold == FBM_HELD_BY_KEY && fbm_same_key(voice->key, key)) {
      lift_voice(keyboard, voice);
    }
  }
}

void fbm_keyboard_key_pressure(FbmKeyboard* keyboard, FbmMidiKey key, double pressure)
{
  for (uint32_t i = 0; i < keyboard->pool->count; ++i) {
    FbmVoice* voice = keyboard->pool->voices[i];
    if (fbm_same_key(voice->key, key)) {
      voice->key_pressure = pressure;
      update_voice(keyboard, voice);
    }
  }
}

void fbm_keyboard_all_notes_off(FbmKeyboard* keyboard, uint8_t channel)
{
  const FbmChannels* channels = &keyboard->channels;
  for (uint8_t c = 0; c < (uint8_t)FBM_CHANNEL_COUNT; ++c) {
    const bool applies = fbm_channels_applies_to(channels, channel, c);
    for (uint32_t note = 0; applies && note < FBM_NOTE_COUNT; ++note) {
      keyboard->keys[c][note].presses = 0;
    }
  }
  for (uint32_t i = keyboard->held_count; i-- > 0;) {
    if (fbm_channels_applies_to(channels, channel, keyboard->held[i].channel)) {
      forget_key(keyboard, keyboard->held[i]);
    }
  }
  for (uint32_t i = 0; i < keyboard->pool->count; ++i) {
    FbmVoice* voice = keyboard->pool->voices[i];
    if (voice->hold == FBM_HELD_BY_KEY && applies_to(keyboard, channel, voice)) {
      lift_voice(keyboard, voice);
    }
  }
}

void fbm_keyboard_all_sound_off(FbmKeyboard* keyboard, uint8_t channel)
{
  for (uint32_t i = keyboard->pool->count; i-- > 0;) {
    if (applies_to(keyboard, channel, keyboard->pool->voices[i])) {
      fbm_voice_pool_steal(keyboard->pool, i);
    }
  }
  fbm_keyboard_all_notes_off(keyboard, channel);
}

void fbm_keyboard_reset_controllers(FbmKeyboard* keyboard, uint8_t channel)
{
  for (uint8_t c = 0; c < (uint8_t)FBM_CHANNEL_COUNT; ++c) {
    if (fbm_channels_applies_to(&keyboard->channels, channel, c)) {
      fbm_channel_reset(&keyboard->channels.all[c]);
      fbm_keyboard_sustain(keyboard, c, false);
      fbm_keyboard_sostenuto(keyboard, c, false);
    }
  }
  for (uint32_t i = 0; i < keyboard->pool->count; ++i) {
    if (applies_to(keyboard, channel, keyboard->pool->voices[i])) {
      keyboard->pool->voices[i]->key_pressure = 0.0;
    }
  }
}

void fbm_keyboard_sustain(FbmKeyboard* keyboard, uint8_t channel, bool down)
{
  keyboard->channels.all[channel].sustain = down;
  check_pedals(keyboard);
}

void fbm_keyboard_sostenuto(FbmKeyboard* keyboard, uint8_t channel, bool down)
{
  if (down && keyboard->channels.all[channel].sostenuto) {
    return;
  }
  keyboard->channels.all[channel].sostenuto = down;
  for (uint8_t c = 0; c < (uint8_t)FBM_CHANNEL_COUNT; ++c) {
    const bool applies = fbm_channels_applies_to(&keyboard->channels, channel, c);
    for (FbmKeyState* key = keyboard->keys[c]; applies && key < keyboard->keys[c] + FBM_NOTE_COUNT;
         ++key) {
      key->sostenuto = down && key->presses > 0;
    }
  }
  check_pedals(keyboard);
}
