#include "engines/synth/keyboard.h"

#include <stddef.h>

void fbm_keyboard_init(FbmKeyboard* keyboard, FbmChoir* choir)
{
  *keyboard = (FbmKeyboard){.choir = choir};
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
  const int64_t time = keyboard->choir->stage->time;
  if (time != keyboard->last_time) {
    keyboard->glide_from = keyboard->last_note;
  }
  keyboard->last_note = note;
  keyboard->last_time = time;
  return isnan(keyboard->glide_from) ? note : keyboard->glide_from;
}

// Returns the voice that the next key would slur from, or null.
static FbmVoice* legato_voice(const FbmChoir* choir)
{
  const bool mono = choir->stage->controls[FBM_SYNTH_VOICES] == 1.0F;
  return mono && choir->count > 0 && choir->voices[0]->hold == FBM_HELD_BY_KEY ? choir->voices[0]
                                                                               : NULL;
}

static bool is_heard(const FbmChoir* choir, uint8_t channel)
{
  for (uint32_t i = 0; i < choir->count; ++i) {
    if (choir->voices[i]->key.channel == channel) {
      return true;
    }
  }
  return false;
}

void fbm_keyboard_press(FbmKeyboard* keyboard, FbmKeyId key, uint8_t velocity)
{
  FbmChoir* choir = keyboard->choir;
  FbmVoice* voice = legato_voice(choir);
  const double glide_from = note_before(keyboard, key.note);
  remember_key(keyboard, key);
  if (!is_heard(choir, key.channel)) {
    // A bend that comes just before its note must not be heard to slide.
    fbm_channel_settle(&choir->stage->channels[key.channel]);
  }
  if (voice && !fbm_same_key(voice->key, key) && fbm_voice_gain(voice, choir->stage) > 0.0) {
    fbm_choir_slur(choir, voice, key);
  } else {
    fbm_choir_strike(choir,
                     (FbmStrike){.key = key, .velocity = velocity, .glide_from = glide_from});
  }
}

static void let_go(FbmVoice* voice, const FbmStage* stage)
{
  if (stage->channels[voice->key.channel].pedal_down) {
    voice->hold = FBM_HELD_BY_PEDAL;
  } else {
    fbm_voice_release(voice, stage);
  }
}

void fbm_keyboard_lift(FbmKeyboard* keyboard, FbmKeyId key)
{
  FbmChoir* choir = keyboard->choir;
  forget_key(keyboard, key);
  for (uint32_t i = 0; i < choir->count; ++i) {
    FbmVoice* voice = choir->voices[i];
    if (voice->hold != FBM_HELD_BY_KEY || !fbm_same_key(voice->key, key)) {
      continue;
    }
    if (voice == legato_voice(choir) && keyboard->held_count > 0) {
      const FbmKeyId earlier = keyboard->held[keyboard->held_count - 1];
      note_before(keyboard, earlier.note);
      fbm_choir_slur(choir, voice, earlier);
    } else {
      let_go(voice, choir->stage);
    }
  }
}

void fbm_keyboard_lift_all(FbmKeyboard* keyboard)
{
  keyboard->held_count = 0;
  for (uint32_t i = 0; i < keyboard->choir->count; ++i) {
    fbm_voice_release(keyboard->choir->voices[i], keyboard->choir->stage);
  }
}

void fbm_keyboard_pedal(FbmKeyboard* keyboard, uint8_t channel, bool down)
{
  FbmChoir* choir = keyboard->choir;
  choir->stage->channels[channel].pedal_down = down;
  for (uint32_t i = 0; i < choir->count; ++i) {
    if (choir->voices[i]->hold == FBM_HELD_BY_PEDAL) {
      let_go(choir->voices[i], choir->stage);
    }
  }
}

void fbm_keyboard_move(FbmKeyboard* keyboard, uint8_t channel, FbmController controller,
                       double value)
{
  FbmChoir* choir = keyboard->choir;
  FbmStage* stage = choir->stage;
  if (value == stage->channels[channel].controllers[controller].target) {
    return;
  }
  fbm_channel_move(&stage->channels[channel], controller, value, stage->time, stage->rate_hz);
  for (uint32_t i = 0; i < choir->count; ++i) {
    if (choir->voices[i]->key.channel == channel) {
      fbm_voice_interrupt(choir->voices[i], stage);
    }
  }
}
