#define FBM_ANY_WIDTH
#include "dsp/curves/kernels.h"

#include "dsp/common.h"
#include "dsp/fractal/spline_kernels.h"
#include "dsp/simd/shuffle.h"

static inline FbmVec clamp(FbmVec x, float low, float high)
{
  return fbm_vec_min(fbm_vec_max(x, fbm_vec_splat(low)), fbm_vec_splat(high));
}

// Twice the Gaussian CDF less 1, within 0.0005: Abramowitz and Stegun's 7.1.27.
static inline FbmVec even_out(FbmVec z)
{
  const FbmVec x = fbm_vec_abs(z) * (float)M_SQRT1_2;
  const FbmVec p = 1.0F + x * (0.278393F + x * (0.230389F + x * (0.000972F + x * 0.078108F)));
  const FbmVec size = 1.0F - 1.0F / ((p * p) * (p * p));
  return fbm_vec_from_bits(fbm_vec_bits(size) | (fbm_vec_bits(z) & 0x80000000U));
}

static void shape(float* values, const FbmLaneShape* shape, uint32_t count)
{
  const FbmLaneShape s = *shape;
  const float low = s.min < s.max ? s.min : s.max;
  const float high = s.min < s.max ? s.max : s.min;
  for (uint32_t n = 0; n < count; n += FBM_VEC_WIDTH) {
    const FbmVec z = fbm_vec_load(values + n);
    const FbmVec plain = clamp(z * s.plain_scale, -1.0F, 1.0F);
    FbmVec share = s.centre + (plain + (even_out(z) - plain) * s.spread) * (0.5F * s.depth);
    if (s.steps >= 2.0F) {
      // Equal bins, so that the end values come as often as the others.
      const FbmVec bin = clamp(share * s.steps, 0.0F, s.steps - 1.0F);
      share = fbm_vec_from_ints(fbm_vec_truncate(bin)) / (s.steps - 1.0F);
    }
    fbm_vec_store(values + n, clamp(s.min + share * (s.max - s.min), low, high));
  }
}

static inline FbmVec madd(FbmVec a, FbmVec b, float c)
{
  return fbm_vec_fma(a, b, fbm_vec_splat(c));
}

// The frames of one vector span no more cells than it has elements, so one vector of cubics,
// shuffled, covers them all.
static void fast_spline(float* restrict out, const FbmRow* row)
{
  for (uint32_t n = 0; n < FBM_FAST_FRAMES; n += FBM_VEC_WIDTH) {
    const FbmVec place = madd(fbm_vec_count(n), fbm_vec_splat(row->step), row->phase);
    const FbmInts cell = fbm_vec_truncate(place);
    int32_t first_cell = 0;
    memcpy(&first_cell, &cell, sizeof(first_cell));
    const FbmCubic cubic = fbm_spline_cubic(row->values + first_cell, NULL, false);
    FbmVec value = fbm_vec_permute(cubic.power[3], cell - first_cell);
#pragma GCC unroll 3
    for (uint32_t k = 3; k > 0; --k) {
      value = fbm_vec_fma(value, place - fbm_vec_from_ints(cell),
                          fbm_vec_permute(cubic.power[k - 1], cell - first_cell));
    }
    const FbmVec gain =
        madd(fbm_vec_count(n), fbm_vec_splat(row->gain_change / FBM_TICK_FRAMES), row->gain);
    fbm_vec_store(out + n, fbm_vec_fma(value, gain, fbm_vec_load(out + n)));
  }
}

static void line(float* out, float from, float to)
{
  const float slope = (to - from) * (1.0F / FBM_TICK_FRAMES);
  FbmVec frame = fbm_vec_count(0);
#pragma GCC unroll 4
  for (uint32_t n = 0; n < FBM_TICK_FRAMES; n += FBM_VEC_WIDTH) {
    fbm_vec_store(out + n, from + frame * slope);
    frame += (float)FBM_VEC_WIDTH;
  }
}

static bool copy_within(float* restrict out, const float* in, float low, float high,
                        uint32_t frames)
{
  uint32_t within = 0;
  for (uint32_t n = 0; n < frames; ++n) {
    out[n] = in[n];
    within += (uint32_t)(in[n] >= low) & (uint32_t)(in[n] <= high);
  }
  return within == frames;
}

static uint32_t count_above(const float* in, float threshold, uint32_t frames)
{
  uint32_t count = 0;
  for (uint32_t n = 0; n < frames; ++n) {
    count += in[n] > threshold;
  }
  return count;
}

const FbmLaneKernels FBM_KERNELS(fbm_lane_kernels) = {shape, fast_spline, line, copy_within,
                                                      count_above};
