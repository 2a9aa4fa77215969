// Texture's engine: plays the voice over the input, and crossfades wherever the voice would step.
#include "dsp/crossfade.h"
#include "dsp/dynamics/follower.h"
#include "dsp/ramp.h"
#include "engines/engine.h"
#include "engines/texture/voice.h"
#include "ports/texture_settings.h"

/// A voice, which renders whole ticks, and the buffer that hands them out in spans of any length.
typedef struct {
  FBM_ALIGNED float samples[2][FBM_TICK_FRAMES];
  bool rendered;   // `samples` holds the current tick
  uint32_t played; // frames of it
  FbmTextureVoice voice;
} BufferedVoice;

typedef struct {
  BufferedVoice current;
  BufferedVoice outgoing; // a copy that plays on into a crossfade
  FbmCrossfade crossfade;
  FbmRamp playing;
  FbmRamp dry;
  FbmFollower follower;
  FbmSumModel model;
} Texture;

static void* create(double rate_hz, FbmIsa isa)
{
  Texture* texture = fbm_allocate_aligned(sizeof(Texture));
  if (!texture || !fbm_crossfade_init(&texture->crossfade, rate_hz)) {
    free(texture);
    return NULL;
  }
  fbm_sum_model_init(&texture->model, rate_hz, isa);
  fbm_follower_init(&texture->follower, rate_hz);
  fbm_ramp_init_gate(&texture->playing, rate_hz);
  fbm_ramp_init(&texture->dry, FBM_RAMP_STRAIGHT, FBM_TICK_FRAMES);
  return texture;
}

static void destroy(void* engine)
{
  Texture* texture = engine;
  fbm_crossfade_destroy(&texture->crossfade);
  free(texture);
}

static float playing_gain(const FbmProcessContext* now)
{
  const bool always = now->controls[FBM_TEXTURE_PLAY] == 0.0F;
  return always || now->rolling ? 1.0F : 0.0F;
}

static FbmFollowSettings follow_settings(const FbmProcessContext* now)
{
  return (FbmFollowSettings){now->controls[FBM_TEXTURE_FOLLOW],
                             now->controls[FBM_TEXTURE_FOLLOW_RELEASE]};
}

static void advance(BufferedVoice* buffered, const FbmTextureSettings* settings)
{
  fbm_texture_voice_advance(&buffered->voice, settings);
  buffered->rendered = false;
  buffered->played = 0;
}

static void fill(BufferedVoice* buffered)
{
  if (!buffered->rendered) {
    fbm_texture_voice_render(&buffered->voice, buffered->samples[0], buffered->samples[1]);
    buffered->rendered = true;
  }
}

static uint32_t play_outgoing(void* data, const float* channels[2])
{
  BufferedVoice* outgoing = data;
  if (outgoing->played == FBM_TICK_FRAMES) {
    advance(outgoing, NULL);
  }
  fill(outgoing);
  const uint32_t first = outgoing->played;
  channels[0] = outgoing->samples[0] + first;
  channels[1] = outgoing->samples[1] + first;
  outgoing->played = FBM_TICK_FRAMES;
  return FBM_TICK_FRAMES - first;
}

static void fade_out_voice(Texture* texture, FbmTextureChange change)
{
  fbm_crossfade_release_source(&texture->crossfade);
  texture->outgoing = texture->current;
  fbm_crossfade_start(&texture->crossfade, play_outgoing, &texture->outgoing,
                      change == FBM_TEXTURE_STEPS_FILTER);
}

static void seek(Texture* texture, const FbmProcessContext* now)
{
  const FbmTextureSettings settings = fbm_texture_settings(now->controls, now->seed);
  BufferedVoice* current = &texture->current;
  current->rendered = false;
  current->played = fbm_tick_offset(now->frame);
  fbm_texture_voice_seek(&current->voice, &texture->model, &settings, now->frame - current->played);
}

static void start(void* engine, const FbmProcessContext* now)
{
  Texture* texture = engine;
  fbm_crossfade_cancel(&texture->crossfade);
  fbm_follower_reset(&texture->follower, follow_settings(now));
  fbm_ramp_snap(&texture->playing, playing_gain(now));
  fbm_ramp_snap(&texture->dry, now->controls[FBM_TEXTURE_DRY]);
  seek(texture, now);
}

static void jump(void* engine, const FbmProcessContext* now)
{
  fade_out_voice(engine, FBM_TEXTURE_STEPS_NOISE);
  seek(engine, now);
}

static void tick(void* engine, const FbmProcessContext* now)
{
  Texture* texture = engine;
  if (now->unchanged) {
    advance(&texture->current, NULL);
    return;
  }
  const FbmTextureSettings settings = fbm_texture_settings(now->controls, now->seed);
  const FbmTextureChange change = fbm_texture_voice_change(&texture->current.voice, &settings);
  if (change != FBM_TEXTURE_GLIDES) {
    fade_out_voice(texture, change);
  }
  advance(&texture->current, &settings);
}

static void follow_input(Texture* texture, const FbmProcessContext* now, float* const own[2],
                         const FbmSpan* span)
{
  const float* gains = fbm_follower_run(&texture->follower, follow_settings(now), span->in[0],
                                        span->in[1], now->frame, span->frames);
  for (uint32_t c = 0; gains && c < 2; ++c) {
    for (uint32_t n = 0; n < span->frames; ++n) {
      own[c][n] *= gains[n];
    }
  }
}

static void mix_with_input(Texture* texture, float* const own[2], const FbmSpan* span)
{
  const bool steady =
      span->fully_enabled && fbm_ramp_rests_at(&texture->playing, 1.0F) && texture->dry.left == 0;
  const float* playing = fbm_ramp_next(&texture->playing, span->frames);
  const float* dry = fbm_ramp_next(&texture->dry, span->frames);
  for (uint32_t c = 0; c < 2; ++c) {
    if (steady) {
      fbm_mix_kernels(texture->model.isa)
          ->add_scaled(span->out[c], own[c], span->in[c], dry[0], span->frames);
      continue;
    }
    for (uint32_t n = 0; n < span->frames; ++n) {
      const float enabled = span->enabled[n];
      span->out[c][n] = own[c][n] * (playing[n] * enabled) +
                        span->in[c][n] * (dry[n] * enabled + (1.0F - enabled));
    }
  }
}

static void render(void* engine, const FbmProcessContext* now, const FbmSpan* span)
{
  Texture* texture = engine;
  BufferedVoice* current = &texture->current;
  float* const own[2] = {current->samples[0] + current->played,
                         current->samples[1] + current->played};
  fbm_ramp_set_target(&texture->playing, playing_gain(now));
  fbm_ramp_set_target(&texture->dry, now->controls[FBM_TEXTURE_DRY]);
  if (span->bypassed || fbm_ramp_rests_at(&texture->playing, 0.0F)) {
    fbm_crossfade_skip(&texture->crossfade, span->frames); // unheard, so not rendered
  } else {
    fill(current);
    if (fbm_crossfade_is_running(&texture->crossfade)) {
      fbm_crossfade_apply(&texture->crossfade, own, span->frames);
    }
  }
  follow_input(texture, now, own, span);
  mix_with_input(texture, own, span);
  current->played += span->frames;
}

const FbmEngine fbm_texture_engine = {
    .plugin = &fbm_texture_plugin,
    .create = create,
    .destroy = destroy,
    .start = start,
    .jump = jump,
    .tick = tick,
    .render = render,
};
