#include "dsp/fractal/octaves.h"

uint32_t fbm_octave_weights(FbmFractal fractal, double* weights)
{
  const uint32_t count = fbm_layer_count(fractal);
  const double ratio = pow(fractal.lacunarity, -fractal.hurst);
  double weight = 1.0;
  for (uint32_t i = 0; i < count; ++i) {
    weights[i] = weight;
    weight *= ratio;
  }
  weights[count - 1] *= fractal.octaves - (count - 1);
  return count;
}
