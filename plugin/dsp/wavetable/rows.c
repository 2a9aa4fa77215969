#include "dsp/wavetable/rows.h"

#include "dsp/fractal/lattice.h"
#include "dsp/fractal/spline.h"

// A row of more than this many bumps lies above the highest harmonic of any table.
#define MAX_BUMPS 1024.0

enum {
  MAX_VALUES = 2 * (int)MAX_BUMPS + 8,
  SPLINE_REACH = 3, // values past a cell's first
};

static double bumps(const FbmWaveSettings* settings, uint32_t level)
{
  return pow(settings->fractal.lacunarity, level);
}

uint32_t fbm_rows_level_count(const FbmWaveSettings* settings)
{
  uint32_t count = fbm_layer_count(settings->fractal);
  while (bumps(settings, count - 1) > MAX_BUMPS) {
    --count;
  }
  return count;
}

// Writes a row of displacements at the level's size. `odd_sign` multiplies every other one's bias.
static void displace(const FbmWaveLevel* level, float odd_sign, float* values, uint32_t count)
{
  const FbmWaveSettings* settings = level->settings;
  const FbmRandomKernel gaussians = fbm_noise_kernels(level->isa)->gaussians;
  const FbmKey key = fbm_wave_level_key(level, FBM_PURPOSE_WAVE_DISPLACEMENTS);
  const uint32_t padded = (count + 7U) & ~7U;
  float next[MAX_VALUES];
  fbm_lattice_fill(values, gaussians, fbm_random_bits(key, settings->evolved.cell), 0, padded);
  fbm_lattice_fill(next, gaussians, fbm_random_bits(key, settings->evolved.cell + 1), 0, padded);

  const double size = fbm_wave_level_size(settings, settings->fractal.lacunarity, level->index);
  const double angle = FBM_PI / 2.0 * (double)fbm_position_phase(settings->evolved);
  const float own_gain = (float)(size * fbm_wave_spread(settings) * cos(angle));
  const float next_gain = (float)(size * fbm_wave_spread(settings) * sin(angle));
  const float bias = (float)(size * settings->bias);
  for (uint32_t i = 0; i < count; ++i) {
    values[i] = (i % 2 ? odd_sign * bias : bias) + own_gain * values[i] + next_gain * next[i];
  }
}

void fbm_rows_add_triangles(const FbmWaveLevel* level, float* restrict samples)
{
  const uint32_t count = (uint32_t)lround(bumps(level->settings, level->index));
  float heights[MAX_VALUES];
  displace(level, 1.0F, heights, count);
  for (uint32_t n = 0; n < FBM_CYCLE_POINTS; ++n) {
    const uint32_t place = n * count;
    const float rise = 1.0F - fabsf(2.0F * fbm_cycle_fraction(place) - 1.0F);
    samples[n] += heights[place / FBM_CYCLE_POINTS] * rise;
  }
}

// Adds `count` samples of one cell's cubic, from `place` in steps of `step`.
static void add_cell(float* restrict samples, uint32_t count, const float* v, uint32_t place,
                     uint32_t step)
{
  const FbmSplinePiece piece = fbm_spline_piece(v);
  for (uint32_t n = 0; n < count; ++n) {
    samples[n] += fbm_spline_piece_at(&piece, fbm_cycle_fraction(place + n * step));
  }
}

void fbm_rows_add_spline(const FbmWaveLevel* level, float* samples)
{
  const uint32_t count = (uint32_t)lround(2.0 * bumps(level->settings, level->index));
  float values[MAX_VALUES];
  // The same bias on every value would be a flat line, so it alternates.
  displace(level, -1.0F, values, count);
  for (uint32_t i = 0; i <= SPLINE_REACH; ++i) {
    values[count + i] = values[i];
  }
  uint32_t place =
      (uint32_t)(fbm_wave_level_key(level, FBM_PURPOSE_WAVE_OFFSETS) % FBM_CYCLE_POINTS);
  for (uint32_t n = 0; n < FBM_CYCLE_POINTS;) {
    const uint32_t in_cell = (FBM_CYCLE_POINTS - place % FBM_CYCLE_POINTS + count - 1) / count;
    const uint32_t run = fbm_min_u32(in_cell, FBM_CYCLE_POINTS - n);
    add_cell(samples + n, run, values + place / FBM_CYCLE_POINTS, place, count);
    n += run;
    place += run * count;
  }
}
