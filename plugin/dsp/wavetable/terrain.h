// The midpoint-displacement landscape, which wraps at its edges, and the orbit that reads it.
#ifndef FBM_DSP_WAVETABLE_TERRAIN_H
#define FBM_DSP_WAVETABLE_TERRAIN_H

#include "dsp/wavetable/settings.h"

/// A place on the landscape, in 2^-32 of its width, so that it wraps as the landscape does.
typedef struct {
  uint32_t x;
  uint32_t y;
} FbmLandPoint;

/// Returns how many levels the orbit can resolve: at most 15.
FBM_REALTIME uint32_t fbm_terrain_level_count(const FbmWaveSettings* settings);

/// Returns the orbit's centre: a Brownian particle that moves as `evolved` does.
FBM_REALTIME FbmLandPoint fbm_terrain_centre(const FbmWaveSettings* settings);

/// Writes `count` points at equal steps round the orbit.
FBM_REALTIME void fbm_terrain_orbit(const FbmWaveSettings* settings, FbmLandPoint* points,
                                    uint32_t count);

/// Adds what one level of subdivision raises each point by. Fastest if neighbours follow each
/// other.
FBM_REALTIME void fbm_terrain_add_level(const FbmWaveLevel* level, const FbmLandPoint* points,
                                        float* heights, uint32_t count);

#endif
