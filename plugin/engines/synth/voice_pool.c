#include "engines/synth/voice_pool.h"

#include <string.h>

bool fbm_voice_pool_init(FbmVoicePool* pool, FbmSynthShared* shared)
{
  pool->shared = shared;
  for (uint32_t i = 0; i < FBM_MAX_VOICES; ++i) {
    pool->voices[i] = &pool->storage[i];
  }
  fbm_mixer_init(&pool->mixer, shared->rate_hz);
  return fbm_fadeout_init(&pool->fadeout, &pool->mixer, shared->rate_hz, shared->isa);
}

void fbm_voice_pool_destroy(FbmVoicePool* pool)
{
  fbm_fadeout_destroy(&pool->fadeout);
}

void fbm_voice_pool_clear(FbmVoicePool* pool)
{
  pool->count = 0;
  fbm_fadeout_clear(&pool->fadeout);
}

static void free_voice(FbmVoicePool* pool, uint32_t index)
{
  FbmVoice* voice = pool->voices[index];
  for (--pool->count; index < pool->count; ++index) {
    pool->voices[index] = pool->voices[index + 1];
  }
  pool->voices[index] = voice;
}

static void fade_out(FbmVoicePool* pool, FbmVoice* voice)
{
  fbm_fadeout_add(&pool->fadeout, &voice->dsp, &voice->noise, pool->shared->tick_offset);
}

void fbm_voice_pool_steal(FbmVoicePool* pool, uint32_t index)
{
  fade_out(pool, pool->voices[index]);
  free_voice(pool, index);
}

// Picks the quietest released voice; else the oldest that the pedal holds; else the oldest.
static uint32_t voice_to_steal(const FbmVoicePool* pool)
{
  uint32_t least = 0;
  for (uint32_t i = 1; i < pool->count; ++i) {
    const FbmVoice* voice = pool->voices[i];
    const FbmVoice* rival = pool->voices[least];
    if (voice->hold > rival->hold ||
        (voice->hold == FBM_RELEASED &&
         fbm_voice_gain(voice, pool->shared) < fbm_voice_gain(rival, pool->shared))) {
      least = i;
    }
  }
  return least;
}

void fbm_voice_pool_limit(FbmVoicePool* pool, uint32_t most)
{
  while (pool->count > most) {
    fbm_voice_pool_steal(pool, voice_to_steal(pool));
  }
}

void fbm_voice_pool_note_on(FbmVoicePool* pool, FbmNoteOn note_on)
{
  const uint32_t most = (uint32_t)pool->shared->targets[FBM_SYNTH_VOICES];
  fbm_synth_shared_read_envelopes(pool->shared);
  for (uint32_t i = pool->count; i-- > 0;) {
    if (most == 1 || fbm_same_key(pool->voices[i]->key, note_on.key)) {
      note_on.from_gain = fbm_voice_gain(pool->voices[i], pool->shared);
      fbm_voice_pool_steal(pool, i);
    }
  }
  fbm_voice_pool_limit(pool, most - 1);
  fbm_voice_start(pool->voices[pool->count++], pool->shared, &note_on, pool->fadeout.length);
}

// Without a glide the new pitch may need other tables at once, so the voice is crossfaded.
void fbm_voice_pool_legato(FbmVoicePool* pool, FbmVoice* voice, FbmMidiKey key)
{
  fbm_voice_legato(voice, pool->shared, key);
  if (pool->shared->targets[FBM_SYNTH_GLIDE] == 0.0F) {
    fade_out(pool, voice);
    fbm_voice_seek(voice, pool->shared, pool->fadeout.length);
  }
}

void fbm_voice_pool_fade_out(FbmVoicePool* pool)
{
  for (uint32_t i = 0; i < pool->count; ++i) {
    fbm_voice_end_segment(pool->voices[i], pool->shared);
    fade_out(pool, pool->voices[i]);
  }
}

void fbm_voice_pool_fade_in(FbmVoicePool* pool)
{
  for (uint32_t i = 0; i < pool->count; ++i) {
    fbm_voice_seek(pool->voices[i], pool->shared, pool->fadeout.length);
  }
}

void fbm_voice_pool_jump(FbmVoicePool* pool, uint32_t old_offset)
{
  for (uint32_t i = 0; i < pool->count; ++i) {
    fbm_voice_jump(pool->voices[i], pool->shared, old_offset);
  }
}

void fbm_voice_pool_advance(FbmVoicePool* pool)
{
  for (uint32_t i = 0; i < pool->count; ++i) {
    fbm_voice_advance(pool->voices[i], pool->shared);
  }
}

uint32_t fbm_voice_pool_plan_segments(FbmVoicePool* pool, uint32_t most)
{
  const int64_t time = pool->shared->time;
  for (uint32_t i = pool->count; i-- > 0;) {
    FbmVoice* voice = pool->voices[i];
    if (voice->segment_end == time && !fbm_voice_plan_segment(voice, pool->shared)) {
      free_voice(pool, i);
    } else {
      most = fbm_min_u32(most, (uint32_t)(voice->segment_end - time));
    }
  }
  return most;
}

void fbm_voice_pool_render(FbmVoicePool* pool, float* const out[2], uint32_t frames)
{
  if (pool->count == 0) {
    memset(out[0], 0, frames * sizeof(float));
    memset(out[1], 0, frames * sizeof(float));
    return;
  }
  FbmVoiceDsp* voices[FBM_MAX_VOICES];
  for (uint32_t i = 0; i < pool->count; ++i) {
    voices[i] = &pool->voices[i]->dsp;
  }
  fbm_voice_dsp_render(&pool->mixer, pool->shared->isa, voices, pool->count,
                       pool->shared->tick_offset, frames);
  memcpy(out[0], pool->mixer.out[0], frames * sizeof(float));
  memcpy(out[1], pool->mixer.out[1], frames * sizeof(float));
}
