// The Synth's landscape with all of its levels added up.
#ifndef FBM_TESTS_TERRAIN_H
#define FBM_TESTS_TERRAIN_H

#include "dsp/wavetable/terrain.h"

#include <string.h>

/// Writes the heights of the first wave's landscape at these points.
static inline void terrain_heights(const FbmWaveSettings* settings, const FbmLandPoint* points,
                                   float* heights, uint32_t count)
{
  memset(heights, 0, count * sizeof(float));
  for (uint32_t i = 0; i < fbm_terrain_level_count(settings); ++i) {
    fbm_terrain_add_level(&(FbmWaveLevel){settings, FBM_ISA_PLAIN, 0, i}, points, heights, count);
  }
}

#endif
