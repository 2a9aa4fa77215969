#include "engines/drift/tremolo_pan_tone.h"

#include "dsp/curves/kernels.h"

#include <string.h>

#define TREBLE_HZ 1500.0

enum {
  TREMOLO_LANE = 1,
  PAN_LANE,
  TONE_LANE,
};

enum {
  GAIN_CURVES = 0,
  TREBLE_CURVES = 2,
};

void fbm_tremolo_pan_tone_reset(FbmTremoloPanTone* effect, FbmIsa isa, double rate_hz)
{
  const double warped = tan(FBM_PI * fmin(TREBLE_HZ / rate_hz, 0.25));
  *effect = (FbmTremoloPanTone){
      .isa = isa, .fade = fbm_lane_fade(rate_hz), .smoothing = (float)(warped / (1.0 + warped))};
}

// Maps a tick of Gaussian values to uniform ones from -1 to 1.
static void make_uniform(const FbmTremoloPanTone* effect, float* values)
{
  const FbmLaneShape shape = {.spread = 1, .depth = 1, .centre = 0.5F, .min = -1, .max = 1};
  fbm_lane_kernels(effect->isa)->shape(values, &shape, FBM_TICK_FRAMES);
}

static void mix_pair(const FbmTremoloPanTone* effect, const float* left, const float* right,
                     float correlation, float (*pair)[FBM_TICK_FRAMES])
{
  memcpy(pair[0], left, sizeof(pair[0]));
  make_uniform(effect, pair[0]);
  const float old_correlation = effect->depths.correlation;
  if (correlation == 1.0F && old_correlation == 1.0F) {
    memcpy(pair[1], pair[0], sizeof(pair[1]));
    return;
  }
  const float old_own = sqrtf(1.0F - old_correlation * old_correlation);
  const float own = sqrtf(1.0F - correlation * correlation);
  for (int32_t n = 0; n < FBM_TICK_FRAMES; ++n) {
    const float t = (float)n * (1.0F / FBM_TICK_FRAMES);
    pair[1][n] =
        left[n] * fbm_lerp(old_correlation, correlation, t) + right[n] * fbm_lerp(old_own, own, t);
  }
  make_uniform(effect, pair[1]);
}

// The pan keeps the sum of the channels' powers.
static void apply_depths(FbmTremoloPanTone* effect, const float* restrict pans,
                         FbmTremoloPanToneDepths to)
{
  const FbmTremoloPanToneDepths from = effect->depths;
  for (uint32_t c = 0; c < 2; ++c) {
    float* restrict gain = effect->curves[GAIN_CURVES + c];
    float* restrict treble = effect->curves[TREBLE_CURVES + c];
    const float side = c == 0 ? -1.0F : 1.0F;
    for (int32_t n = 0; n < FBM_TICK_FRAMES; ++n) {
      const float t = (float)n * (1.0F / FBM_TICK_FRAMES);
      const float dip = fbm_lerp(from.tremolo, to.tremolo, t) * 0.5F * (1.0F - gain[n]);
      const float power = 1.0F + side * fbm_lerp(from.pan, to.pan, t) * pans[n];
      gain[n] = (1.0F - dip) * sqrtf(fabsf(power)) - 1.0F;
      treble[n] *= fbm_lerp(from.tone, to.tone, t);
    }
  }
}

static bool is_off(FbmTremoloPanToneDepths depths)
{
  return depths.tremolo == 0.0F && depths.pan == 0.0F && depths.tone == 0.0F;
}

void fbm_tremolo_pan_tone_plan(FbmTremoloPanTone* effect, const FbmCurveTick* left,
                               const FbmCurveTick* right, FbmTremoloPanToneDepths depths)
{
  effect->off = is_off(effect->depths) && is_off(depths);
  if (effect->off) {
    memset(effect->curves, 0, sizeof(effect->curves));
  } else {
    float pans[FBM_TICK_FRAMES];
    memcpy(pans, left->samples[PAN_LANE], sizeof(pans));
    make_uniform(effect, pans);
    mix_pair(effect, left->samples[TREMOLO_LANE], right->samples[TREMOLO_LANE], depths.correlation,
             effect->curves + GAIN_CURVES);
    mix_pair(effect, left->samples[TONE_LANE], right->samples[TONE_LANE], depths.correlation,
             effect->curves + TREBLE_CURVES);
    apply_depths(effect, pans, depths);
  }
  effect->depths = depths;
}

void fbm_tremolo_pan_tone_smooth_jump(FbmTremoloPanTone* effect, uint32_t offset)
{
  FbmQuad next;
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    next.lane[k] = effect->curves[k][offset];
  }
  fbm_lane_fade_start(&effect->fade, effect->last, next);
}

static void add_fade(FbmTremoloPanTone* effect, uint32_t offset, uint32_t frames)
{
  for (uint32_t n = 0; n < frames && n < effect->fade.left; ++n) {
    const float share = (float)fbm_smoothstep(fbm_lane_fade_share(&effect->fade, n));
    for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
      effect->curves[k][offset + n] += effect->fade.step.lane[k] * share;
    }
  }
  fbm_lane_fade_advance(&effect->fade, frames);
}

// A trapezoidal one-pole low-pass, so that at its dullest the treble falls all the way.
static void filter(FbmTremoloPanTone* effect, float* const channels[2], uint32_t offset,
                   uint32_t frames)
{
  const float smoothing = effect->smoothing;
  float states[2] = {effect->states[0], effect->states[1]};
  for (uint32_t n = 0; n < frames; ++n) {
    for (uint32_t c = 0; c < 2; ++c) {
      const float x = channels[c][n];
      const float treble = (x - states[c]) * (1.0F - smoothing);
      states[c] = states[c] * (1.0F - 2.0F * smoothing) + x * (2.0F * smoothing);
      const float toned = x + treble * effect->curves[TREBLE_CURVES + c][offset + n];
      channels[c][n] = toned + toned * effect->curves[GAIN_CURVES + c][offset + n];
    }
  }
  memcpy(effect->states, states, sizeof(states));
}

void fbm_tremolo_pan_tone_apply(FbmTremoloPanTone* effect, float* const channels[2],
                                uint32_t offset, uint32_t frames)
{
  const uint32_t active = effect->off ? fbm_min_u32(frames, effect->fade.left) : frames;
  add_fade(effect, offset, frames);
  filter(effect, channels, offset, active);
  if (active < frames) {
    memset(effect->states, 0, sizeof(effect->states));
  }
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    effect->last.lane[k] = effect->curves[k][offset + frames - 1];
  }
}
