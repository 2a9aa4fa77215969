// Moving values between lanes, for kernels of up to 8 lanes.
#ifndef FBM_DSP_KERNELS_SHUFFLE_H
#define FBM_DSP_KERNELS_SHUFFLE_H

#include "dsp/kernels/vector.h"

/// Returns table[index] in each lane, for indices from 0 to 7. It may read all eight entries.
static inline FbmVec fbm_vec_pick(const float* table, FbmInts index)
{
#if FBM_LANES == 1
  return table[index];
#elif FBM_LANES == 4
  return (FbmVec){table[index[0]], table[index[1]], table[index[2]], table[index[3]]};
#else
  return _mm256_permutevar8x32_ps(fbm_vec_load(table), (__m256i)index);
#endif
}

/// Swaps the rows and columns of a square of FBM_LANES vectors.
// NOLINTNEXTLINE(readability-non-const-parameter): only with 1 lane
FBM_INLINE void fbm_vec_transpose(FbmVec* v)
{
#if FBM_LANES == 1
  (void)v;
#elif FBM_LANES == 8
  FbmVec quads[8];
#pragma GCC unroll 2
  for (uint32_t i = 0; i < 8; i += 4) {
    const FbmVec low[] = {_mm256_unpacklo_ps(v[i], v[i + 1]),
                          _mm256_unpacklo_ps(v[i + 2], v[i + 3])};
    const FbmVec high[] = {_mm256_unpackhi_ps(v[i], v[i + 1]),
                           _mm256_unpackhi_ps(v[i + 2], v[i + 3])};
    quads[i] = _mm256_shuffle_ps(low[0], low[1], 0x44);
    quads[i + 1] = _mm256_shuffle_ps(low[0], low[1], 0xEE);
    quads[i + 2] = _mm256_shuffle_ps(high[0], high[1], 0x44);
    quads[i + 3] = _mm256_shuffle_ps(high[0], high[1], 0xEE);
  }
#pragma GCC unroll 4
  for (uint32_t i = 0; i < 4; ++i) {
    v[i] = _mm256_permute2f128_ps(quads[i], quads[i + 4], 0x20);
    v[i + 4] = _mm256_permute2f128_ps(quads[i], quads[i + 4], 0x31);
  }
#elif defined(__x86_64__)
  _MM_TRANSPOSE4_PS(v[0], v[1], v[2], v[3]);
#else
  const float32x4x2_t even = vzipq_f32(v[0], v[2]);
  const float32x4x2_t odd = vzipq_f32(v[1], v[3]);
  v[0] = vzip1q_f32(even.val[0], odd.val[0]);
  v[1] = vzip2q_f32(even.val[0], odd.val[0]);
  v[2] = vzip1q_f32(even.val[1], odd.val[1]);
  v[3] = vzip2q_f32(even.val[1], odd.val[1]);
#endif
}

#endif
