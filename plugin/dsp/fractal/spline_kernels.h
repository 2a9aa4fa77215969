// From lattice values to the pieces of their cubic B-spline, one cell to a vector element.
#ifndef FBM_DSP_FRACTAL_SPLINE_KERNELS_H
#define FBM_DSP_FRACTAL_SPLINE_KERNELS_H

#include "dsp/simd/vector.h"

#include <stdbool.h>

typedef struct {
  FbmVec power[4]; // the cell's cubic, lowest power first
  FbmVec bend;     // how much the next cell's leading coefficient differs
} FbmCubic;

FBM_INLINE FbmVec fbm_spline_value(const float* values, const float* blend)
{
  const FbmVec own = fbm_vec_load(values);
  return blend ? fbm_vec_fma(fbm_vec_load(values - 2), fbm_vec_splat(blend[2]),
                             fbm_vec_fma(fbm_vec_load(values - 1), fbm_vec_splat(blend[1]), own))
               : own;
}

/// The cubic is in the time since the cell's start, or with `at_end` since its end. `blend` is as
/// for the row kernels.
FBM_INLINE FbmCubic fbm_spline_cubic(const float* values, const float* blend, bool at_end)
{
  const FbmVec a = fbm_spline_value(values - 1, blend);
  const FbmVec b = fbm_spline_value(values, blend);
  const FbmVec c = fbm_spline_value(values + 1, blend);
  const FbmVec d = fbm_spline_value(values + 2, blend);
  const FbmVec e = fbm_spline_value(values + 3, blend);
  const FbmVec sixth = fbm_vec_splat(1.0F / 6.0F);
  const FbmVec curvature = (c - b) - (b - a);
  const FbmVec next_curvature = (d - c) - (c - b);
  const FbmVec jerk = next_curvature - curvature;
  const FbmVec next_jerk = ((e - d) - (d - c)) - next_curvature;
  const FbmVec curve = at_end ? next_curvature : curvature;
  return (FbmCubic){
      {fbm_vec_fma(curve, sixth, at_end ? c : b), (at_end ? d - b : c - a) * 0.5F, curve * 0.5F,
       jerk * sixth},
      (next_jerk - jerk) * sixth,
  };
}

#endif
