#include "dsp/sum/basis.h"

const FbmBasis* fbm_basis(FbmBasisId id)
{
  static const FbmBasis* const bases[FBM_BASIS_COUNT] = {
      [FBM_BASIS_SMOOTH] = &fbm_smooth_basis,
      [FBM_BASIS_MIDPOINT] = &fbm_midpoint_basis,
  };
  return bases[id];
}

void fbm_canvas_finish(FbmCanvas* canvas)
{
  float coefficients[5];
  for (uint32_t k = 0; k < 5; ++k) {
    coefficients[k] = (float)canvas->slow[k];
  }
  canvas->kernels->quartic(canvas->samples, coefficients);
}
