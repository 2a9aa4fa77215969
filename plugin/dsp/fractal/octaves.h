// The weights of Musgrave's octave sum.
#ifndef FBM_DSP_FRACTAL_OCTAVES_H
#define FBM_DSP_FRACTAL_OCTAVES_H

#include "dsp/common.h"

enum {
  FBM_MAX_LAYERS = 32
};

typedef struct {
  double hurst;
  double lacunarity; // from 1
  double octaves;    // 1 to FBM_MAX_LAYERS
} FbmFractal;

/// Returns how many layers have any weight.
static inline uint32_t fbm_layer_count(FbmFractal fractal)
{
  return (uint32_t)ceil(fractal.octaves);
}

/// Writes L^(-H i) for each layer, the last scaled by the fraction of `octaves`. Returns how many.
FBM_REALTIME uint32_t fbm_octave_weights(FbmFractal fractal, double* weights);

#endif
