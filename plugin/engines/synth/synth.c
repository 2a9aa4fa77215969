// The Synth's engine. Notes and controllers go to the keyboard, which starts and releases the
// voices of a pool. The controls and the wavetables are shared by all voices.
//
//   in each voice:  wavetables (unison) --+--> filter --> envelope and velocity --+
//                   fBm noise ------------+                                       +--> out
//   voices that were stolen, fading out ------------------------------------------+
#include "engines/synth/midi.h"

#include <stdlib.h>

typedef struct {
  FbmSynthShared shared;
  FbmVoicePool pool;
  FbmKeyboard keyboard;
} Synth;

static void destroy(void* engine)
{
  Synth* synth = engine;
  fbm_voice_pool_destroy(&synth->pool);
  fbm_synth_shared_destroy(&synth->shared);
  free(synth);
}

static void* create(double rate_hz, FbmIsa isa)
{
  Synth* synth = calloc(1, sizeof(Synth));
  if (synth && !(fbm_synth_shared_init(&synth->shared, rate_hz, isa) &&
                 fbm_voice_pool_init(&synth->pool, &synth->shared))) {
    destroy(synth);
    return NULL;
  }
  return synth;
}

static void start(void* engine, const FbmProcessContext* now)
{
  Synth* synth = engine;
  fbm_synth_shared_start(&synth->shared, now);
  fbm_voice_pool_clear(&synth->pool);
  fbm_keyboard_init(&synth->keyboard, &synth->pool);
}

static void limit_voices(Synth* synth, const FbmProcessContext* now)
{
  fbm_voice_pool_limit(&synth->pool, (uint32_t)now->controls[FBM_SYNTH_VOICES]);
}

static void jump(void* engine, const FbmProcessContext* now)
{
  Synth* synth = engine;
  limit_voices(synth, now);
  fbm_voice_pool_fade_out(&synth->pool);
  fbm_synth_shared_seek(&synth->shared, now);
  fbm_voice_pool_fade_in(&synth->pool);
  fbm_keyboard_forget_last_note(&synth->keyboard);
}

// A new seed changes each voice's noise and drift at once, so the voices are crossfaded.
static void tick(void* engine, const FbmProcessContext* now)
{
  Synth* synth = engine;
  limit_voices(synth, now);
  if (now->seed == synth->shared.seed) {
    fbm_synth_shared_advance(&synth->shared, now);
    fbm_voice_pool_advance(&synth->pool);
  } else {
    fbm_voice_pool_fade_out(&synth->pool);
    fbm_synth_shared_advance(&synth->shared, now);
    fbm_voice_pool_fade_in(&synth->pool);
  }
}

static void midi(void* engine, const FbmProcessContext* now, const FbmMidiEvent* event)
{
  (void)now;
  fbm_keyboard_play(&((Synth*)engine)->keyboard, event->bytes, event->size);
}

static void render(void* engine, const FbmProcessContext* now, const FbmSpan* span)
{
  (void)now;
  FbmVoicePool* pool = &((Synth*)engine)->pool;
  fbm_voice_pool_render(pool, span->out, span->frames);
  fbm_fadeout_play(&pool->fadeout, span->out, span->frames);
  for (uint32_t c = 0; c < 2 && !span->fully_enabled; ++c) {
    for (uint32_t n = 0; n < span->frames; ++n) {
      span->out[c][n] *= span->enabled[n];
    }
  }
}

const FbmEngine fbm_synth_engine = {
    .plugin = &fbm_synth_plugin,
    .create = create,
    .destroy = destroy,
    .start = start,
    .jump = jump,
    .tick = tick,
    .midi = midi,
    .render = render,
};
