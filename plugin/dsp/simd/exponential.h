// Powers and logarithms, for kernels.
#ifndef FBM_DSP_SIMD_EXPONENTIAL_H
#define FBM_DSP_SIMD_EXPONENTIAL_H

#include "dsp/simd/vector.h"

/// Returns 2^x within 4e-6 of its value. `x` counts as at least -100 and at most 100.
static inline FbmVec fbm_vec_exp2(FbmVec x)
{
  x = fbm_vec_min(fbm_vec_max(x, fbm_vec_splat(-100.0F)), fbm_vec_splat(100.0F));
  const FbmInts exponent = fbm_vec_truncate(x + 127.5F); // biased, and rounded to the nearest
  const FbmVec f = x - (fbm_vec_from_ints(exponent) - 127.0F);
  FbmVec series = fbm_vec_fma(f, fbm_vec_splat(1.3333558e-3F), fbm_vec_splat(9.6181291e-3F));
  series = fbm_vec_fma(f, series, fbm_vec_splat(5.5504109e-2F));
  series = fbm_vec_fma(f, series, fbm_vec_splat(0.24022651F));
  series = fbm_vec_fma(f, series, fbm_vec_splat(0.69314718F));
  series = fbm_vec_fma(f, series, fbm_vec_splat(1.0F));
  return series * fbm_vec_from_bits((FbmBits)exponent << 23U);
}

/// Returns log2(x) within 1e-5, for a positive `x`.
static inline FbmVec fbm_vec_log2(FbmVec x)
{
  // The mantissa m is taken between the roots of a half and two, where the series of
  // log(m) = 2 atanh((m - 1) / (m + 1)) converges fastest.
  const FbmInts exponent = (FbmInts)(fbm_vec_bits(x) - 0x3F3504F3U) >> 23;
  const FbmVec m = fbm_vec_from_bits(fbm_vec_bits(x) - ((FbmBits)exponent << 23U));
  const FbmVec r = (m - 1.0F) / (m + 1.0F);
  const FbmVec squared = r * r;
  return fbm_vec_from_ints(exponent) +
         r * (2.8853901F + squared * (0.96179669F + squared * 0.57707802F));
}

#endif
