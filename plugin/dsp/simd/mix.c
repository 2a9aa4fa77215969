// These loops are simple enough for the compiler to vectorise.
#include "dsp/simd/mix.h"

#include "dsp/common.h"
#include "dsp/simd/vector.h"

#include <stdbool.h>

static void clean(float* restrict out, const float* in, float limit, uint32_t frames)
{
#pragma GCC unroll 4
  for (uint32_t n = 0; n < frames; ++n) {
    out[n] = fabsf(in[n]) <= limit ? in[n] : 0.0F;
  }
}

static void add_scaled(float* restrict out, const float* a, const float* b, float gain,
                       uint32_t frames)
{
#pragma GCC unroll 4
  for (uint32_t n = 0; n < frames; ++n) {
    out[n] = a[n] + b[n] * gain;
  }
}

static inline float between(float from, float to, int32_t frame)
{
  return from + (to - from) * ((float)frame / FBM_TICK_FRAMES);
}

static void hand_over(float* restrict out, const float* next)
{
  for (int32_t n = 0; n < FBM_TICK_FRAMES; ++n) {
    out[n] = between(out[n], next[n], n);
  }
}

FBM_INLINE void mix_stereo(float* restrict left, float* restrict right, FbmStereoGains from,
                           FbmStereoGains to, bool moving)
{
  for (int32_t n = 0; n < FBM_TICK_FRAMES; ++n) {
    right[n] =
        left[n] * (moving ? between(from.right_shared, to.right_shared, n) : to.right_shared) +
        right[n] * (moving ? between(from.right_own, to.right_own, n) : to.right_own);
    left[n] *= moving ? between(from.left, to.left, n) : to.left;
  }
}

static void stereo(float* left, float* right, const FbmStereoGains* from, const FbmStereoGains* to)
{
  if (from->left == to->left && from->right_shared == to->right_shared &&
      from->right_own == to->right_own) {
    mix_stereo(left, right, *from, *to, false);
  } else {
    mix_stereo(left, right, *from, *to, true);
  }
}

const FbmMixKernels FBM_KERNELS(fbm_mix_kernels) = {clean, add_scaled, hand_over, stereo};
