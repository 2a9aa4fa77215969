// The Koch island.
#ifndef FBM_DSP_WAVETABLE_KOCH_H
#define FBM_DSP_WAVETABLE_KOCH_H

#include "dsp/wavetable/settings.h"

enum {
  FBM_KOCH_MAX_LEVELS = 5, // finer bumps lie above the highest harmonic of any table
  FBM_KOCH_MAX_SEGMENTS = 3 << (2 * FBM_KOCH_MAX_LEVELS),
};

/// A closed line: corner `segments` is corner 0 again.
typedef struct {
  uint32_t segments;
  float x[FBM_KOCH_MAX_SEGMENTS + 1];
  float y[FBM_KOCH_MAX_SEGMENTS + 1];
} FbmKochOutline;

/// Subdivides, `octaves` times, the triangle in the unit circle, clockwise from (0, 1). The bumps
/// of level l are `roughness` times 3^((1 - H) l) as high as the true island's.
FBM_REALTIME void fbm_koch_outline(const FbmWaveSettings* settings, FbmKochOutline* outline);

#endif
