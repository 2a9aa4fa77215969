// Loads four neighbouring floats for each element of a vector. For kernels only.
#ifndef FBM_DSP_WAVETABLE_QUADS_H
#define FBM_DSP_WAVETABLE_QUADS_H

#include "dsp/simd/vector.h"

typedef struct {
  FbmVec at[4];
} FbmQuads;

// Loading four floats together and transposing is several times faster than a gather instruction.
// Before the transpose, row i holds the four floats of element i, and then those of element i + 4.
FBM_INLINE FbmQuads fbm_load_rows(const float* base, const uint32_t* offsets)
{
  FbmQuads rows;
#pragma GCC unroll 4
  for (size_t i = 0; i < 4; ++i) {
#if FBM_VEC_WIDTH == 1
    rows.at[i] = base[offsets[0] + i];
#elif FBM_VEC_WIDTH == 8
    rows.at[i] = _mm256_loadu2_m128(base + offsets[i + 4], base + offsets[i]);
#else
    rows.at[i] = fbm_vec_load(base + offsets[i]);
#endif
  }
  return rows;
}

/// Returns, for each float of the rows, `first` plus the element that it belongs to.
FBM_INLINE FbmQuads fbm_row_elements(float first)
{
  static const float halves[] = {0, 0, 0, 0, 4, 4, 4, 4};
  FbmQuads rows;
  for (uint32_t i = 0; i < 4; ++i) {
    rows.at[i] = fbm_vec_load(halves) + (first + (float)(i % FBM_VEC_WIDTH));
  }
  return rows;
}

FBM_INLINE FbmQuads fbm_transpose_rows(FbmQuads quads)
{
#if FBM_VEC_WIDTH == 1
  return quads;
#else
#if FBM_VEC_WIDTH == 8
#define FBM_PICK(a, b, i, j)                                                                       \
  __builtin_shufflevector(a, b, i, j, (i) + 8, (j) + 8, (i) + 4, (j) + 4, (i) + 12, (j) + 12)
#else
#define FBM_PICK(a, b, i, j) __builtin_shufflevector(a, b, i, j, (i) + 4, (j) + 4)
#endif
  const FbmVec* rows = quads.at;
  const FbmVec low[] = {FBM_PICK(rows[0], rows[1], 0, 1), FBM_PICK(rows[2], rows[3], 0, 1)};
  const FbmVec high[] = {FBM_PICK(rows[0], rows[1], 2, 3), FBM_PICK(rows[2], rows[3], 2, 3)};
  return (FbmQuads){{FBM_PICK(low[0], low[1], 0, 2), FBM_PICK(low[0], low[1], 1, 3),
                     FBM_PICK(high[0], high[1], 0, 2), FBM_PICK(high[0], high[1], 1, 3)}};
#endif
}

/// Gives each element the four floats from its own offset.
FBM_INLINE FbmQuads fbm_load_quads(const float* base, const uint32_t* offsets)
{
  return fbm_transpose_rows(fbm_load_rows(base, offsets));
}

#endif
