#include "dsp/noise/basis_kernels.h"

#include "dsp/common.h"
#include "dsp/simd/sine.h"

enum {
  SEGMENT_FRAMES = 8 // these touch at most two cells
};

static inline FbmVec ramp(float first, float change, FbmVec frame)
{
  return first + frame * (change / FBM_TICK_FRAMES);
}

static void ridges(float* restrict out, const float* curve, const FbmRow* row)
{
  for (uint32_t n = 0; n < FBM_TICK_FRAMES; n += FBM_VEC_WIDTH) {
    const FbmVec frame = fbm_vec_count(n);
    const FbmVec position = row->phase + frame * row->step;
    const FbmVec t = position - fbm_vec_from_ints(fbm_vec_truncate(position));
    // The spline is a little weaker between knots. A constant mean would leave a tone at their
    // rate.
    const FbmVec arch = t * (1.0F - t);
    const FbmVec mean = 0.5647114F - 0.3703713F * (arch * arch);
    fbm_vec_add_to(out + n, (mean - fbm_vec_abs(fbm_vec_load(curve + n))) *
                                ramp(row->gain, row->gain_change, frame));
  }
}

static void gradients(float* restrict out, const FbmRow* row)
{
  for (uint32_t first = 0; first < FBM_TICK_FRAMES; first += SEGMENT_FRAMES) {
    const float position = row->phase + (float)first * row->step;
    const int32_t cell = (int32_t)position;
    const float* g = row->values + cell;
    for (uint32_t n = 0; n < SEGMENT_FRAMES; n += FBM_VEC_WIDTH) {
      const FbmVec along = (position - (float)cell) + fbm_vec_count(n) * row->step;
      const FbmVec past = along - 1.0F;
      const FbmVec t = fbm_vec_choose(past, along, past);
      const FbmVec left = fbm_vec_choose(past, fbm_vec_splat(g[0]), fbm_vec_splat(g[1])) * t;
      const FbmVec right =
          fbm_vec_choose(past, fbm_vec_splat(g[1]), fbm_vec_splat(g[2])) * (t - 1.0F);
      const FbmVec fade = (t * t * t) * (10.0F + t * (6.0F * t - 15.0F));
      fbm_vec_add_to(out + first + n,
                     (left + (right - left) * fade) *
                         ramp(row->gain, row->gain_change, fbm_vec_count(first + n)));
    }
  }
}

static void tone(float* restrict out, const FbmCarrier* carrier)
{
  FbmBits phase = carrier->phase + fbm_bits_count(0) * carrier->step;
  for (uint32_t n = 0; n < FBM_TICK_FRAMES;
       n += FBM_VEC_WIDTH, phase += carrier->step * FBM_VEC_WIDTH) {
    fbm_vec_add_to(out + n, ramp(carrier->tone, carrier->tone_change, fbm_vec_count(n)) *
                                fbm_vec_sine(phase));
  }
}

static void band(float* restrict out, const FbmCarrier* carrier, const float* first,
                 const float* second)
{
  FbmBits phase = carrier->phase + fbm_bits_count(0) * carrier->step;
  for (uint32_t n = 0; n < FBM_TICK_FRAMES;
       n += FBM_VEC_WIDTH, phase += carrier->step * FBM_VEC_WIDTH) {
    const FbmVec peak = ramp(carrier->tone, carrier->tone_change, fbm_vec_count(n));
    fbm_vec_add_to(out + n, (peak + fbm_vec_load(first + n)) * fbm_vec_sine(phase) +
                                fbm_vec_load(second + n) * fbm_vec_cosine(phase));
  }
}

const FbmBasisKernels FBM_KERNELS(fbm_basis_kernels) = {ridges, gradients, tone, band};
