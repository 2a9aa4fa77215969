#include "engines/drift/sway.h"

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

void fbm_sway_reset(FbmSway* sway, FbmIsa isa, double rate_hz)
{
  const double warped = tan(FBM_PI * fmin(TREBLE_HZ / rate_hz, 0.25));
  *sway = (FbmSway){
      .isa = isa, .fade = fbm_lane_fade(rate_hz), .smoothing = (float)(warped / (1.0 + warped))};
}

// Spreads a tick of unit variance evenly from -1 to 1.
static void even_out(const FbmSway* sway, float* values)
{
  const FbmLaneShape shape = {.spread = 1, .depth = 1, .centre = 0.5F, .min = -1, .max = 1};
  fbm_lane_kernels(sway->isa)->shape(values, &shape, FBM_TICK_FRAMES);
}

static void draw_pair(const FbmSway* sway, const float* left, const float* right, float link,
                      float (*pair)[FBM_TICK_FRAMES])
{
  memcpy(pair[0], left, sizeof(pair[0]));
  even_out(sway, pair[0]);
  const float old_link = sway->depths.link;
  if (link == 1.0F && old_link == 1.0F) {
    memcpy(pair[1], pair[0], sizeof(pair[1]));
    return;
  }
  const float old_own = sqrtf(1.0F - old_link * old_link);
  const float own = sqrtf(1.0F - link * link);
  for (int32_t n = 0; n < FBM_TICK_FRAMES; ++n) {
    const float t = (float)n * (1.0F / FBM_TICK_FRAMES);
    pair[1][n] = left[n] * fbm_lerp(old_link, link, t) + right[n] * fbm_lerp(old_own, own, t);
  }
  even_out(sway, pair[1]);
}

// The pan keeps the sum of the channels' powers.
static void apply_depths(FbmSway* sway, const float* restrict sides, FbmSwayDepths to)
{
  const FbmSwayDepths from = sway->depths;
  for (uint32_t c = 0; c < 2; ++c) {
    float* restrict gain = sway->curves[GAIN_CURVES + c];
    float* restrict treble = sway->curves[TREBLE_CURVES + c];
    const float own_side = c == 0 ? -1.0F : 1.0F;
    for (int32_t n = 0; n < FBM_TICK_FRAMES; ++n) {
      const float t = (float)n * (1.0F / FBM_TICK_FRAMES);
      const float dip = fbm_lerp(from.tremolo, to.tremolo, t) * 0.5F * (1.0F - gain[n]);
      const float power = 1.0F + own_side * fbm_lerp(from.pan, to.pan, t) * sides[n];
      gain[n] = (1.0F - dip) * sqrtf(fabsf(power)) - 1.0F;
      treble[n] *= fbm_lerp(from.tone, to.tone, t);
    }
  }
}

static bool is_still(FbmSwayDepths depths)
{
  return depths.tremolo == 0.0F && depths.pan == 0.0F && depths.tone == 0.0F;
}

void fbm_sway_draw(FbmSway* sway, const FbmCurveTick* left, const FbmCurveTick* right,
                   FbmSwayDepths depths)
{
  sway->still = is_still(sway->depths) && is_still(depths);
  if (sway->still) {
    memset(sway->curves, 0, sizeof(sway->curves));
  } else {
    float sides[FBM_TICK_FRAMES];
    memcpy(sides, left->samples[PAN_LANE], sizeof(sides));
    even_out(sway, sides);
    draw_pair(sway, left->samples[TREMOLO_LANE], right->samples[TREMOLO_LANE], depths.link,
              sway->curves + GAIN_CURVES);
    draw_pair(sway, left->samples[TONE_LANE], right->samples[TONE_LANE], depths.link,
              sway->curves + TREBLE_CURVES);
    apply_depths(sway, sides, depths);
  }
  sway->depths = depths;
}

void fbm_sway_fade_in(FbmSway* sway, uint32_t offset)
{
  FbmQuad next;
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    next.lane[k] = sway->curves[k][offset];
  }
  fbm_lane_fade_start(&sway->fade, sway->last, next);
}

static void add_fade(FbmSway* sway, uint32_t offset, uint32_t frames)
{
  for (uint32_t n = 0; n < frames && n < sway->fade.left; ++n) {
    const float share = (float)fbm_smoothstep(fbm_lane_fade_share(&sway->fade, n));
    for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
      sway->curves[k][offset + n] += sway->fade.step.lane[k] * share;
    }
  }
  fbm_lane_fade_advance(&sway->fade, frames);
}

// A trapezoidal one-pole low-pass, so that at its dullest the treble falls all the way.
static void filter(FbmSway* sway, float* const channels[2], uint32_t offset, uint32_t frames)
{
  const float smoothing = sway->smoothing;
  float states[2] = {sway->states[0], sway->states[1]};
  for (uint32_t n = 0; n < frames; ++n) {
    for (uint32_t c = 0; c < 2; ++c) {
      const float x = channels[c][n];
      const float treble = (x - states[c]) * (1.0F - smoothing);
      states[c] = states[c] * (1.0F - 2.0F * smoothing) + x * (2.0F * smoothing);
      const float toned = x + treble * sway->curves[TREBLE_CURVES + c][offset + n];
      channels[c][n] = toned + toned * sway->curves[GAIN_CURVES + c][offset + n];
    }
  }
  memcpy(sway->states, states, sizeof(states));
}

void fbm_sway_apply(FbmSway* sway, float* const channels[2], uint32_t offset, uint32_t frames)
{
  const uint32_t active = sway->still ? fbm_min_u32(frames, sway->fade.left) : frames;
  add_fade(sway, offset, frames);
  filter(sway, channels, offset, active);
  if (active < frames) {
    memset(sway->states, 0, sizeof(sway->states));
  }
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    sway->last.lane[k] = sway->curves[k][offset + frames - 1];
  }
}
