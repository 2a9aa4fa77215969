// Moving values between elements.
#ifndef FBM_DSP_SIMD_SHUFFLE_H
#define FBM_DSP_SIMD_SHUFFLE_H

#include "dsp/simd/vector.h"

/// Returns x[index] in each element.
static inline FbmVec fbm_vec_permute(FbmVec x, FbmInts index)
{
#if FBM_VEC_WIDTH == 1
  (void)index;
  return x;
#elif FBM_VEC_WIDTH == 4
  return (FbmVec){x[index[0]], x[index[1]], x[index[2]], x[index[3]]};
#elif FBM_VEC_WIDTH == 8
  return _mm256_permutevar8x32_ps(x, (__m256i)index);
#else
  return _mm512_permutexvar_ps((__m512i)index, x);
#endif
}

/// Returns table[index] in each element, from a table of 8 or FBM_VEC_WIDTH, whichever is more.
static inline FbmVec fbm_vec_pick(const float* table, FbmInts index)
{
#if FBM_VEC_WIDTH == 1
  return table[index];
#elif FBM_VEC_WIDTH == 4
  return (FbmVec){table[index[0]], table[index[1]], table[index[2]], table[index[3]]};
#else
  return fbm_vec_permute(fbm_vec_load(table), index);
#endif
}

/// Returns table[index] in each element, from a table of any length.
static inline FbmVec fbm_vec_gather(const float* table, FbmInts index)
{
#if FBM_VEC_WIDTH <= 4
  return fbm_vec_pick(table, index);
#elif FBM_VEC_WIDTH == 8
  return _mm256_i32gather_ps(table, (__m256i)index, sizeof(float));
#else
  return _mm512_i32gather_ps((__m512i)index, table, sizeof(float));
#endif
}

#if FBM_VEC_WIDTH == 4
/// Swaps each even element with the one after it.
static inline FbmVec fbm_vec_swap_pairs(FbmVec x)
{
  return (FbmVec){x[1], x[0], x[3], x[2]};
}
#elif FBM_VEC_WIDTH == 8
static inline FbmVec fbm_vec_swap_pairs(FbmVec x)
{
  return _mm256_permute_ps(x, 0xB1);
}
#endif

/// Returns each element's sign bit, with the first element's lowest.
static inline uint32_t fbm_vec_signs(FbmVec x)
{
#if FBM_VEC_WIDTH == 1
  return fbm_vec_bits(x) >> 31U;
#elif FBM_VEC_WIDTH == 16
  return _mm512_cmplt_epi32_mask((__m512i)x, _mm512_setzero_si512());
#elif FBM_VEC_WIDTH == 8
  return (uint32_t)_mm256_movemask_ps(x);
#elif defined(__x86_64__)
  return (uint32_t)_mm_movemask_ps(x);
#else
  return vaddvq_u32((fbm_vec_bits(x) >> 31U) << fbm_bits_count(0));
#endif
}

#endif
