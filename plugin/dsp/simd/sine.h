// The sine of a phase that counts in 2^-32 of a cycle, for kernels.
#ifndef FBM_DSP_SIMD_SINE_H
#define FBM_DSP_SIMD_SINE_H

#include "dsp/simd/vector.h"

/// Within 1e-6: the phase is folded into a triangle, and that is rounded by a least-squares fit.
static inline FbmVec fbm_vec_cosine(FbmBits phase)
{
  const FbmVec x = 0.5F - fbm_vec_abs(fbm_vec_from_ints((FbmInts)phase)) * 0x1p-31F;
  const FbmVec squared = x * x;
  return x * (3.141582F + squared * (-5.167141F + squared * (2.5418835F - 0.5545993F * squared)));
}

static inline FbmVec fbm_vec_sine(FbmBits phase)
{
  return fbm_vec_cosine(phase - (1U << 30U));
}

#endif
