#include "dsp/noise/basis.h"

FbmLayerForm fbm_plain_form(uint32_t layer, double lacunarity)
{
  (void)layer;
  (void)lacunarity;
  return (FbmLayerForm){.speed = 1.0, .bandwidth = 1.0, .power = 1.0};
}

const FbmBasis* const fbm_bases[FBM_BASIS_COUNT] = {
    [FBM_BASIS_SMOOTH] = &fbm_smooth_basis, [FBM_BASIS_MIDPOINT] = &fbm_midpoint_basis,
    [FBM_BASIS_RIDGED] = &fbm_ridged_basis, [FBM_BASIS_BAND] = &fbm_band_basis,
    [FBM_BASIS_PERLIN] = &fbm_perlin_basis,
};
