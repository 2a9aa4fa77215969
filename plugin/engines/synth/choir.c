#include "engines/synth/choir.h"

#include <string.h>

bool fbm_choir_init(FbmChoir* choir, FbmStage* stage)
{
  choir->stage = stage;
  for (uint32_t i = 0; i < FBM_MAX_VOICES; ++i) {
    choir->voices[i] = &choir->storage[i];
  }
  return fbm_fadeout_init(&choir->fadeout, stage->rate_hz);
}

void fbm_choir_destroy(FbmChoir* choir)
{
  fbm_fadeout_destroy(&choir->fadeout);
}

void fbm_choir_clear(FbmChoir* choir)
{
  choir->count = 0;
  fbm_fadeout_clear(&choir->fadeout);
}

static void free_voice(FbmChoir* choir, uint32_t index)
{
  FbmVoice* voice = choir->voices[index];
  for (--choir->count; index < choir->count; ++index) {
    choir->voices[index] = choir->voices[index + 1];
  }
  choir->voices[index] = voice;
}

static void fade_out(FbmChoir* choir, const FbmVoice* voice)
{
  fbm_fadeout_take(&choir->fadeout, &choir->mixer, choir->stage, &voice->sound);
}

static void cut_off(FbmChoir* choir, uint32_t index)
{
  fade_out(choir, choir->voices[index]);
  free_voice(choir, index);
}

// The quietest of those let go; else the oldest that the pedal holds; else the oldest.
static uint32_t least_missed(const FbmChoir* choir)
{
  uint32_t least = 0;
  for (uint32_t i = 1; i < choir->count; ++i) {
    const FbmVoice* voice = choir->voices[i];
    const FbmVoice* rival = choir->voices[least];
    if (voice->hold > rival->hold ||
        (voice->hold == FBM_LET_GO &&
         fbm_voice_gain(voice, choir->stage) < fbm_voice_gain(rival, choir->stage))) {
      least = i;
    }
  }
  return least;
}

void fbm_choir_thin(FbmChoir* choir, uint32_t most)
{
  while (choir->count > most) {
    cut_off(choir, least_missed(choir));
  }
}

void fbm_choir_strike(FbmChoir* choir, FbmStrike strike)
{
  const uint32_t most = (uint32_t)choir->stage->controls[FBM_SYNTH_VOICES];
  for (uint32_t i = choir->count; i-- > 0;) {
    if (most == 1 || fbm_same_key(choir->voices[i]->key, strike.key)) {
      strike.from_gain = fbm_voice_gain(choir->voices[i], choir->stage);
      cut_off(choir, i);
    }
  }
  fbm_choir_thin(choir, most - 1);
  fbm_voice_start(choir->voices[choir->count++], choir->stage, &strike, choir->fadeout.length);
}

// Without a glide the new pitch may need other tables at once, so it is crossfaded to.
void fbm_choir_slur(FbmChoir* choir, FbmVoice* voice, FbmKeyId key)
{
  fbm_voice_slur(voice, choir->stage, key);
  if (choir->stage->controls[FBM_SYNTH_GLIDE] == 0.0F) {
    fade_out(choir, voice);
    fbm_voice_locate(voice, choir->stage, choir->fadeout.length);
  }
}

void fbm_choir_fade_out(FbmChoir* choir)
{
  for (uint32_t i = 0; i < choir->count; ++i) {
    fbm_voice_interrupt(choir->voices[i], choir->stage);
    fade_out(choir, choir->voices[i]);
  }
}

void fbm_choir_fade_in(FbmChoir* choir)
{
  for (uint32_t i = 0; i < choir->count; ++i) {
    fbm_voice_locate(choir->voices[i], choir->stage, choir->fadeout.length);
  }
}

void fbm_choir_advance(FbmChoir* choir)
{
  for (uint32_t i = 0; i < choir->count; ++i) {
    fbm_voice_advance(choir->voices[i], choir->stage);
  }
}

// Begins the legs that are due. Returns the frames, `most` at most, until the next one is.
static uint32_t steer(FbmChoir* choir, uint32_t most)
{
  const int64_t time = choir->stage->time;
  for (uint32_t i = choir->count; i-- > 0;) {
    FbmVoice* voice = choir->voices[i];
    if (voice->leg_end == time && !fbm_voice_steer(voice, choir->stage)) {
      free_voice(choir, i);
    } else {
      most = fbm_min_u32(most, (uint32_t)(voice->leg_end - time));
    }
  }
  return most;
}

static void render_leg(FbmChoir* choir, float* left, float* right, uint32_t frames)
{
  if (choir->count == 0) {
    memset(left, 0, frames * sizeof(float));
    memset(right, 0, frames * sizeof(float));
    return;
  }
  FbmSound* sounds[FBM_MAX_VOICES];
  for (uint32_t i = 0; i < choir->count; ++i) {
    sounds[i] = &choir->voices[i]->sound;
  }
  fbm_sounds_render(&choir->mixer, choir->stage->isa, sounds, choir->count, choir->stage->played,
                    frames);
  memcpy(left, choir->mixer.out[0], frames * sizeof(float));
  memcpy(right, choir->mixer.out[1], frames * sizeof(float));
}

void fbm_choir_render(FbmChoir* choir, float* const out[2], uint32_t frames)
{
  for (uint32_t done = 0; done < frames;) {
    const uint32_t part = steer(choir, frames - done);
    render_leg(choir, out[0] + done, out[1] + done, part);
    choir->stage->time += part;
    choir->stage->played += part;
    done += part;
  }
  fbm_fadeout_play(&choir->fadeout, out, frames);
}
