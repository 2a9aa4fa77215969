#include "dsp/wavetable/koch.h"

#define SINE_60 0.8660254037844386F

// The six ways in which a segment of the true island can face outward, anticlockwise.
static const float normal_x[] = {SINE_60, 0.0F, -SINE_60, -SINE_60, 0.0F, SINE_60};
static const float normal_y[] = {0.5F, 1.0F, 0.5F, -0.5F, -1.0F, -0.5F};

// Each base-4 digit of a segment's number says which part of its parent it is.
static uint32_t facing(uint32_t segment, uint32_t level)
{
  static const uint32_t turns[] = {0, 1, 5, 0};
  uint32_t sixths = 0;
  for (uint32_t i = 0; i < level; ++i, segment /= 4) {
    sixths += turns[segment % 4];
  }
  return (sixths + 4 * segment) % 6;
}

static void split(float* corners, uint32_t segment, float bump)
{
  const float start = corners[segment];
  const float end = corners[segment + 1];
  float* parts = corners + 4 * segment;
  parts[1] = start + (end - start) * (1.0F / 3.0F);
  parts[2] = 0.5F * (start + end) + bump;
  parts[3] = end - (end - start) * (1.0F / 3.0F);
  parts[4] = end;
}

// The true island's first bumps are 1/2 high, and each level's a third of that before.
static float bump_height(const FbmWaveSettings* settings, uint32_t level)
{
  const double shrink = settings->law == FBM_LAW_TAPER ? pow(3.0, -(double)level) : 1.0;
  return (float)(0.5 * settings->roughness * shrink * fbm_wave_level_size(settings, 3.0, level));
}

void fbm_koch_outline(const FbmWaveSettings* settings, FbmKochOutline* outline)
{
  outline->segments = 3;
  for (uint32_t i = 0; i <= 3; ++i) {
    const uint32_t way = (1 + 4 * i) % 6;
    outline->x[i] = normal_x[way];
    outline->y[i] = normal_y[way];
  }
  const uint32_t levels = fbm_min_u32(fbm_layer_count(settings->fractal), FBM_KOCH_MAX_LEVELS);
  for (uint32_t level = 0; level < levels; ++level, outline->segments *= 4) {
    const float height = bump_height(settings, level);
    for (uint32_t i = outline->segments; i-- > 0;) { // backwards, to split in place
      const uint32_t way = facing(i, level);
      split(outline->x, i, height * normal_x[way]);
      split(outline->y, i, height * normal_y[way]);
    }
  }
}
