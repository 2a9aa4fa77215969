#include "dsp/wavetable/cycle.h"

#include "dsp/wavetable/phasor.h"

#include <string.h>

// A cycle flatter than this holds only rounding errors.
#define LEAST_RMS 1e-6

uint32_t fbm_cycle_level_count(const FbmWaveSettings* settings)
{
  switch (settings->shape) {
  case FBM_SHAPE_TERRAIN:
    return fbm_terrain_level_count(settings);
  case FBM_SHAPE_KOCH:
    return 1;
  default:
    return fbm_rows_level_count(settings);
  }
}

void fbm_cycle_begin(FbmCycle* cycle, const FbmWaveSettings* settings, uint32_t wave, FbmIsa isa)
{
  memset(cycle->samples, 0, sizeof(cycle->samples));
  cycle->settings = *settings;
  cycle->isa = isa;
  cycle->wave = wave;
  cycle->levels_rendered = 0;
  cycle->level_count = fbm_cycle_level_count(settings);
  if (settings->shape == FBM_SHAPE_TERRAIN) {
    fbm_terrain_orbit(settings, cycle->orbit, FBM_CYCLE_POINTS);
  }
}

static void render_island(FbmCycle* cycle)
{
  fbm_koch_outline(&cycle->settings, &cycle->outline);
  const float* corners = cycle->wave == 0 ? cycle->outline.x : cycle->outline.y;
  for (uint32_t n = 0; n < FBM_CYCLE_POINTS; ++n) {
    const uint32_t place = n * cycle->outline.segments;
    const float* ends = corners + place / FBM_CYCLE_POINTS;
    cycle->samples[n] = ends[0] + (ends[1] - ends[0]) * fbm_cycle_fraction(place);
  }
}

bool fbm_cycle_add_level(FbmCycle* cycle)
{
  if (cycle->levels_rendered == cycle->level_count) {
    return false;
  }
  const FbmWaveLevel level = {&cycle->settings, cycle->isa, cycle->wave, cycle->levels_rendered++};
  switch (cycle->settings.shape) {
  case FBM_SHAPE_MIDPOINT:
    fbm_rows_add_triangles(&level, cycle->samples);
    break;
  case FBM_SHAPE_FBM:
    fbm_rows_add_spline(&level, cycle->samples);
    break;
  case FBM_SHAPE_TERRAIN:
    fbm_terrain_add_level(&level, cycle->orbit, cycle->samples, FBM_CYCLE_POINTS);
    break;
  case FBM_SHAPE_KOCH:
    render_island(cycle);
    break;
  }
  return true;
}

static float standardise(float* samples, double rms)
{
  double sum = 0.0;
  double squares = 0.0;
  for (uint32_t n = 0; n < FBM_CYCLE_POINTS; ++n) {
    sum += (double)samples[n];
    squares += (double)samples[n] * (double)samples[n];
  }
  const double mean = sum / FBM_CYCLE_POINTS;
  const double variance = squares / FBM_CYCLE_POINTS - mean * mean;
  const double old_rms = sqrt(fmax(variance, LEAST_RMS * LEAST_RMS));
  const float gain = (float)(rms / old_rms);
  for (uint32_t n = 0; n < FBM_CYCLE_POINTS; ++n) {
    samples[n] = (samples[n] - (float)mean) * gain;
  }
  return (float)old_rms;
}

// It falls, so that its fundamental is a sine. Sample 0 stands half way up the jump.
static void add_sawtooth(float* samples, double rms)
{
  const float peak = (float)(rms * sqrt(3.0));
  for (int32_t n = 1; n < FBM_CYCLE_POINTS; ++n) {
    samples[n] += peak * (1.0F - (float)n * (2.0F / FBM_CYCLE_POINTS));
  }
}

static void add_sine(float* samples, double rms)
{
  FbmPhasor phasor = fbm_phasor(rms * M_SQRT2, FBM_CYCLE_POINTS);
  for (uint32_t n = 0; n < FBM_CYCLE_POINTS; ++n, fbm_phasor_step(&phasor)) {
    samples[n] += (float)phasor.y;
  }
}

float fbm_cycle_finish(FbmCycle* cycle)
{
  const FbmShape shape = cycle->settings.shape;
  const double roughness = shape == FBM_SHAPE_KOCH ? 1.0 : cycle->settings.roughness;
  const float rms = standardise(cycle->samples, roughness);
  if (roughness < 1.0) {
    (shape == FBM_SHAPE_MIDPOINT ? add_sawtooth : add_sine)(cycle->samples, 1.0 - roughness);
  }
  return rms;
}
