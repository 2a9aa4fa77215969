// The Synth's engine: MIDI works the keyboard, which plays the choir of voices on their stage.
#include "engines/synth/midi.h"

#include <stdlib.h>

typedef struct {
  FbmStage stage;
  FbmChoir choir;
  FbmKeyboard keyboard;
} Synth;

static void destroy(void* engine)
{
  Synth* synth = engine;
  fbm_choir_destroy(&synth->choir);
  fbm_stage_destroy(&synth->stage);
  free(synth);
}

static void* create(double rate_hz, FbmIsa isa)
{
  Synth* synth = calloc(1, sizeof(Synth));
  if (synth && !(fbm_stage_init(&synth->stage, rate_hz, isa) &&
                 fbm_choir_init(&synth->choir, &synth->stage))) {
    destroy(synth);
    return NULL;
  }
  return synth;
}

static void start(void* engine, const FbmProcessContext* now)
{
  Synth* synth = engine;
  fbm_stage_start(&synth->stage, now);
  fbm_choir_clear(&synth->choir);
  fbm_keyboard_init(&synth->keyboard, &synth->choir);
}

static void thin_choir(Synth* synth, const FbmProcessContext* now)
{
  fbm_choir_thin(&synth->choir, (uint32_t)now->controls[FBM_SYNTH_VOICES]);
}

static void jump(void* engine, const FbmProcessContext* now)
{
  Synth* synth = engine;
  thin_choir(synth, now);
  fbm_choir_fade_out(&synth->choir);
  fbm_stage_locate(&synth->stage, now);
  fbm_choir_fade_in(&synth->choir);
  fbm_keyboard_forget_last_note(&synth->keyboard);
}

// The morph fades to a new seed's waves, but the noise and the drift need a crossfade of their own.
static void tick(void* engine, const FbmProcessContext* now)
{
  Synth* synth = engine;
  thin_choir(synth, now);
  if (now->seed == synth->stage.seed) {
    fbm_stage_advance(&synth->stage, now);
    fbm_choir_advance(&synth->choir);
  } else {
    fbm_choir_fade_out(&synth->choir);
    fbm_stage_advance(&synth->stage, now);
    fbm_choir_fade_in(&synth->choir);
  }
}

static void midi(void* engine, const FbmProcessContext* now, const uint8_t* message, uint32_t size)
{
  (void)now;
  fbm_keyboard_play(&((Synth*)engine)->keyboard, message, size);
}

static void render(void* engine, const FbmProcessContext* now, const FbmSpan* span)
{
  (void)now;
  fbm_choir_render(&((Synth*)engine)->choir, span->out, span->frames);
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
