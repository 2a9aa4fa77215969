#include "dsp/sum/basis.h"

const FbmBasis* fbm_basis(FbmBasisId id)
{
  static const FbmBasis* const bases[FBM_BASIS_COUNT] = {
      [FBM_BASIS_SMOOTH] = &fbm_smooth_basis,
      [FBM_BASIS_MIDPOINT] = &fbm_midpoint_basis,
  };
  return bases[id];
}
