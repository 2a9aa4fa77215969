#include "engines/synth/voice_pool.h"

#include <string.h>

bool fbm_voice_pool_init(FbmVoicePool* pool, FbmSynthShared* shared)
{
  pool->shared = shared;
  for (uint32_t i = 0; i < FBM_MAX_VOICES; ++i) {
    pool->voices[i] = &pool->storage[i];
  }
  return fbm_fadeout_init(&pool->fadeout, shared->rate_hz);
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

static void fade_out(FbmVoicePool* pool, const FbmVoice* voice)
{
  fbm_fadeout_add(&pool->fadeout, &pool->mixer, pool->shared, &voice->dsp);
}

static void steal(FbmVoicePool* pool, uint32_t index)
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
    steal(pool, voice_to_steal(pool));
  }
}

void fbm_voice_pool_note_on(FbmVoicePool* pool, FbmNoteOn note_on)
{
  const uint32_t most = (uint32_t)pool->shared->controls[FBM_SYNTH_VOICES];
  for (uint32_t i = pool->count; i-- > 0;) {
    if (most == 1 || fbm_same_key(pool->voices[i]->key, note_on.key)) {
      note_on.from_gain = fbm_voice_gain(pool->voices[i], pool->shared);
      steal(pool, i);
    }
  }
  fbm_voice_pool_limit(pool, most - 1);
  fbm_voice_start(pool->voices[pool->count++], pool->shared, &note_on, pool->fadeout.length);
}

// Without a glide the new pitch may need other tables at once, so the voice is crossfaded.
void fbm_voice_pool_legato(FbmVoicePool* pool, FbmVoice* voice, FbmKeyId key)
{
  fbm_voice_legato(voice, pool->shared, key);
  if (pool->shared->controls[FBM_SYNTH_GLIDE] == 0.0F) {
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

void fbm_voice_pool_advance(FbmVoicePool* pool)
{
  for (uint32_t i = 0; i < pool->count; ++i) {
    fbm_voice_advance(pool->voices[i], pool->shared);
  }
}

// Plans a new segment for each voice whose last one has ended, and frees the voices that are
// silent. Returns the frames until the next segment ends, `most` at most.
static uint32_t plan_segments(FbmVoicePool* pool, uint32_t most)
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

static void render_voices(FbmVoicePool* pool, float* left, float* right, uint32_t frames)
{
  if (pool->count == 0) {
    memset(left, 0, frames * sizeof(float));
    memset(right, 0, frames * sizeof(float));
    return;
  }
  FbmVoiceDsp* voices[FBM_MAX_VOICES];
  for (uint32_t i = 0; i < pool->count; ++i) {
    voices[i] = &pool->voices[i]->dsp;
  }
  fbm_voice_dsp_render(&pool->mixer, pool->shared->isa, voices, pool->count,
                       pool->shared->tick_offset, frames);
  memcpy(left, pool->mixer.out[0], frames * sizeof(float));
  memcpy(right, pool->mixer.out[1], frames * sizeof(float));
}

void fbm_voice_pool_render(FbmVoicePool* pool, float* const out[2], uint32_t frames)
{
  for (uint32_t done = 0; done < frames;) {
    const uint32_t part = plan_segments(pool, frames - done);
    render_voices(pool, out[0] + done, out[1] + done, part);
    pool->shared->time += part;
    pool->shared->tick_offset += part;
    done += part;
  }
}
