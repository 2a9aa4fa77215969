// The shapes whose levels are rows of displacements along the period: `midpoint` and `fbm`.
#ifndef FBM_DSP_WAVETABLE_ROWS_H
#define FBM_DSP_WAVETABLE_ROWS_H

#include "dsp/wavetable/settings.h"

enum {
  FBM_CYCLE_POINTS = 4096
};

/// Returns the fraction of `place`, which counts in 1 / FBM_CYCLE_POINTS.
static inline float fbm_cycle_fraction(uint32_t place)
{
  return (float)(int32_t)(place % FBM_CYCLE_POINTS) * (1.0F / FBM_CYCLE_POINTS);
}

FBM_REALTIME uint32_t fbm_rows_level_count(const FbmWaveSettings* settings);

/// Adds round(L^level) triangles to a cycle's samples.
FBM_REALTIME void fbm_rows_add_triangles(const FbmWaveLevel* level, float* samples);

/// Adds a closed cubic B-spline over round(2 L^level) values to a cycle's samples.
FBM_REALTIME void fbm_rows_add_spline(const FbmWaveLevel* level, float* samples);

#endif
