#define FBM_ANY_WIDTH
#include "dsp/noise/piecewise_kernels.h"

#include "dsp/simd/vector.h"

FBM_INLINE void add_polynomials(float* restrict out, const FbmPiecewise* curve, uint32_t degree)
{
#pragma GCC unroll 2
  for (size_t strip = 0; strip < FBM_STRIPS; ++strip) {
    FbmVec power[FBM_PIECEWISE_POWERS];
#pragma GCC unroll 5
    for (uint32_t k = 0; k <= degree; ++k) {
      power[k] = fbm_vec_splat(curve->power[k][strip]);
    }
#pragma GCC unroll 4
    for (uint32_t n = 0; n < FBM_STRIP_FRAMES; n += FBM_VEC_WIDTH) {
      FbmVec value = power[degree];
#pragma GCC unroll 4
      for (uint32_t k = degree; k > 0; --k) {
        value = fbm_vec_fma(value, fbm_vec_count(n), power[k - 1]);
      }
      fbm_vec_add_to(out + strip * FBM_STRIP_FRAMES + n, value);
    }
  }
}

FBM_INLINE void add_hinges(float* restrict out, const FbmPiecewise* curve, size_t word,
                           uint32_t degree, bool moving)
{
  for (uint64_t left = curve->open[word]; left != 0; left &= left - 1) {
    const size_t i = 64 * word + (size_t)__builtin_ctzll(left);
    float* strip = out + i % FBM_STRIPS * FBM_STRIP_FRAMES;
    const FbmVec start = fbm_vec_splat(curve->starts[i]);
    const FbmVec first_size = fbm_vec_splat(curve->sizes[i]);
#pragma GCC unroll 4
    for (uint32_t n = 0; n < FBM_STRIP_FRAMES; n += FBM_VEC_WIDTH) {
      const FbmVec frame = fbm_vec_count(n);
      const FbmVec past = fbm_vec_positive(start + frame);
      const FbmVec size =
          moving ? fbm_vec_fma(fbm_vec_splat(curve->size_changes[i]), frame, first_size)
                 : first_size;
      const FbmVec sum = fbm_vec_load(strip + n);
      fbm_vec_store(strip + n, degree == 1 ? fbm_vec_fma(size, past, sum)
                                           : fbm_vec_fma(size * past, past * past, sum));
    }
  }
}

FBM_INLINE void add_curve(float* out, const FbmPiecewise* curve, uint32_t degree, bool moving)
{
  add_polynomials(out, curve, degree + moving);
  add_hinges(out, curve, 0, degree, moving);
  add_hinges(out, curve, 1, degree, moving);
}

static void cubics(float* out, const FbmPiecewise* curve, bool moving)
{
  if (moving) {
    add_curve(out, curve, 3, true);
  } else {
    add_curve(out, curve, 3, false);
  }
}

static void lines(float* out, const FbmPiecewise* curve, bool moving)
{
  if (moving) {
    add_curve(out, curve, 1, true);
  } else {
    add_curve(out, curve, 1, false);
  }
}

const FbmPiecewiseKernels FBM_KERNELS(fbm_piecewise_kernels) = {cubics, lines};
