// Loads four neighbouring floats for each element of a vector. For kernels only.
#ifndef FBM_DSP_WAVETABLE_QUADS_H
#define FBM_DSP_WAVETABLE_QUADS_H

#include "dsp/simd/vector.h"

typedef struct {
  FbmVec at[4];
} FbmQuads;

// Gives each element the four floats from its own offset. Loading them together and transposing is
// several times faster than a gather instruction.
FBM_INLINE FbmQuads fbm_load_quads(const float* base, const uint32_t* offsets)
{
#if FBM_VEC_WIDTH == 1
  const float* from = base + offsets[0];
  return (FbmQuads){{from[0], from[1], from[2], from[3]}};
#else
  FbmVec rows[4];
#pragma GCC unroll 4
  for (size_t i = 0; i < 4; ++i) {
#if FBM_VEC_WIDTH == 8
    rows[i] = _mm256_loadu2_m128(base + offsets[i + 4], base + offsets[i]);
#define FBM_PICK(a, b, i, j, k, l)                                                                 \
  __builtin_shufflevector(a, b, i, j, (k) + 8, (l) + 8, (i) + 4, (j) + 4, (k) + 12, (l) + 12)
#else
    rows[i] = fbm_vec_load(base + offsets[i]);
#define FBM_PICK(a, b, i, j, k, l) __builtin_shufflevector(a, b, i, j, (k) + 4, (l) + 4)
#endif
  }
  const FbmVec low[] = {FBM_PICK(rows[0], rows[1], 0, 1, 0, 1),
                        FBM_PICK(rows[2], rows[3], 0, 1, 0, 1)};
  const FbmVec high[] = {FBM_PICK(rows[0], rows[1], 2, 3, 2, 3),
                         FBM_PICK(rows[2], rows[3], 2, 3, 2, 3)};
  return (FbmQuads){{FBM_PICK(low[0], low[1], 0, 2, 0, 2), FBM_PICK(low[0], low[1], 1, 3, 1, 3),
                     FBM_PICK(high[0], high[1], 0, 2, 0, 2),
                     FBM_PICK(high[0], high[1], 1, 3, 1, 3)}};
#endif
}

#endif
