#include "dsp/ambience/band_kernels.h"

#include "dsp/simd/exponential.h"

enum {
  ROW_VECTORS = FBM_BANDS / FBM_VEC_WIDTH
};

static void weighted_sum(float* out, const float* rows, const float* weights, uint32_t count)
{
  FbmVec sums[ROW_VECTORS] = {0};
  for (size_t i = 0; i < count; ++i, rows += FBM_BANDS) {
    const FbmVec weight = fbm_vec_splat(weights[i]);
    for (size_t v = 0; v < ROW_VECTORS; ++v) {
      sums[v] = fbm_vec_fma(fbm_vec_load(rows + v * FBM_VEC_WIDTH), weight, sums[v]);
    }
  }
  memcpy(out, sums, sizeof(sums));
}

static void apply_curve(float* values, const float* knots)
{
  for (size_t b = 0; b < FBM_BANDS; b += FBM_VEC_WIDTH) {
    // Each segment adds its rise times the share of it that lies below the value.
    FbmVec place = fbm_vec_load(values + b) / FBM_KNOT_SPACING + 0.5F * (FBM_CURVE_KNOTS - 1);
    FbmVec lower = fbm_vec_load(knots + b);
    FbmVec level = lower;
    for (size_t k = 1; k < FBM_CURVE_KNOTS; ++k) {
      const FbmVec upper = fbm_vec_load(knots + k * FBM_BANDS + b);
      const FbmVec share = fbm_vec_min(fbm_vec_positive(place), fbm_vec_splat(1.0F));
      level = fbm_vec_fma(upper - lower, share, level);
      lower = upper;
      place -= 1.0F;
    }
    fbm_vec_store(values + b, level);
  }
}

static void exp2_in_place(float* values, size_t count)
{
  for (size_t i = 0; i < count; i += FBM_VEC_WIDTH) {
    fbm_vec_store(values + i, fbm_vec_exp2(fbm_vec_load(values + i)));
  }
}

static void log2_in_place(float* values, size_t count)
{
  for (size_t i = 0; i < count; i += FBM_VEC_WIDTH) {
    fbm_vec_store(values + i, fbm_vec_log2(fbm_vec_load(values + i)));
  }
}

// Thrice the integral of t^2 up to `time_s`, or up to the end of the rise.
FBM_INLINE FbmVec rise_energy(float time_s, FbmVec rise_s)
{
  const FbmVec risen_s = fbm_vec_min(fbm_vec_positive(fbm_vec_splat(time_s)), rise_s);
  return risen_s * risen_s * risen_s;
}

static void tail_energy(float* out, const FbmBurst* burst, float from_s, float to_s)
{
  for (size_t b = 0; b < FBM_BANDS; b += FBM_VEC_WIDTH) {
    const FbmVec rise_s =
        fbm_vec_max(fbm_vec_load(fbm_min_rise_s + b), fbm_vec_splat(burst->rise_s));
    const FbmVec rising =
        (rise_energy(to_s, rise_s) - rise_energy(from_s, rise_s)) / (3.0F * rise_s * rise_s);
    // The midpoint rule, with the series of sinh(x) / x that makes it exact for an exponential.
    const FbmVec first_s = fbm_vec_positive(from_s - rise_s);
    const FbmVec last_s = fbm_vec_positive(to_s - rise_s);
    const FbmVec half_rate = 0.5F / fbm_vec_load(burst->decay_s + b);
    const FbmVec x = half_rate * (last_s - first_s);
    const FbmVec middle = fbm_vec_exp2(half_rate * (first_s + last_s) * -(float)M_LOG2E);
    const FbmVec falling = middle * (last_s - first_s) * (1.0F + x * x * (1.0F / 6.0F));
    fbm_vec_store(out + b, fbm_vec_load(burst->tail + b) * (falling + rising));
  }
}

static void add_scaled(float* out, const float* row, float gain)
{
  for (size_t b = 0; b < FBM_BANDS; b += FBM_VEC_WIDTH) {
    fbm_vec_add_to(out + b, fbm_vec_load(row + b) * gain);
  }
}

const FbmBandKernels FBM_KERNELS(fbm_band_kernels) = {
    weighted_sum, apply_curve, exp2_in_place, log2_in_place, tail_energy, add_scaled,
};
