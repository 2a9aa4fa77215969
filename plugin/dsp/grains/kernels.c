#include "dsp/grains/kernels.h"

#include "dsp/common.h"
#include "dsp/simd/sine.h"

static void add_grain(float* restrict left, float* restrict right, const FbmGrain* sounding)
{
  const FbmGrain grain = *sounding;
  const float start = grain.onset - (float)grain.age;
  // Every instruction set must leave out the same frames, so these are whole groups of 8.
  const uint32_t first = start > 0.0F ? (uint32_t)start / 8 * 8 : 0;
  const uint32_t last =
      fbm_min_u32((uint32_t)(start + 1.0F / grain.fade_step + 1.0F), FBM_TICK_FRAMES - 1) | 7U;
  FbmBits phase = grain.phase + fbm_bits_count((uint32_t)grain.age + first) * grain.step;
  for (uint32_t n = first; n <= last; n += FBM_VEC_WIDTH, phase += grain.step * FBM_VEC_WIDTH) {
    const FbmVec x = (fbm_vec_count(n) - start) * grain.fade_step;
    FbmVec envelope = fbm_vec_choose(x, fbm_vec_splat(0.0F), fbm_vec_positive(1.0F - x));
    envelope *= envelope;
    envelope *= envelope;
    const FbmVec value = (envelope * envelope) * fbm_vec_sine(phase);
    fbm_vec_add_to(left + n, value * grain.gains[0]);
    fbm_vec_add_to(right + n, value * grain.gains[1]);
  }
}

static void add_cloud(float* restrict out, const float* cloud, FbmCloudMix from, FbmCloudMix to)
{
  for (uint32_t n = 0; n < FBM_TICK_FRAMES; n += FBM_VEC_WIDTH) {
    const FbmVec t = fbm_vec_count(n) * (1.0F / FBM_TICK_FRAMES);
    const FbmVec ceiling = from.ceiling + (to.ceiling - from.ceiling) * t;
    const FbmVec x =
        fbm_vec_load(out + n) + fbm_vec_load(cloud + n) * (from.gain + (to.gain - from.gain) * t);
    const FbmVec excess = fbm_vec_positive(fbm_vec_abs(x) - ceiling * FBM_CLOUD_KNEE);
    const FbmVec cut = excess * excess / (excess + ceiling * (1.0F - FBM_CLOUD_KNEE));
    fbm_vec_store(out + n, fbm_vec_choose(x, x + cut, x - cut));
  }
}

const FbmGrainKernels FBM_KERNELS(fbm_grain_kernels) = {add_grain, add_cloud};
