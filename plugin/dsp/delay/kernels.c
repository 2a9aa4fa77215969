#include "dsp/delay/kernels.h"

#include "dsp/simd/vector.h"

#include <stdbool.h>

enum {
  TAPS = 2 * FBM_DELAY_REACH,
  NEAREST = FBM_DELAY_REACH - 1, // the tap that is all there is at a whole delay
};

// A delay seldom passes a whole frame, so the elements nearly always read neighbours.
FBM_INLINE void load_taps(FbmVec* taps, const float* in, FbmInts whole_delays)
{
  int32_t delays[FBM_VEC_WIDTH];
  memcpy(delays, &whole_delays, sizeof(delays));
  bool alike = true;
  for (int32_t element = 1; element < FBM_VEC_WIDTH; ++element) {
    alike &= delays[element] == delays[0];
  }
#pragma GCC unroll 8
  for (int32_t k = 0; k < TAPS; ++k) {
    float gathered[FBM_VEC_WIDTH];
    for (int32_t element = 0; !alike && element < FBM_VEC_WIDTH; ++element) {
      gathered[element] = in[element - delays[element] + NEAREST - k];
    }
    taps[k] = fbm_vec_load(alike ? in - delays[0] + NEAREST - k : gathered);
  }
}

// Summed as differences from the nearest tap, so that a whole delay changes no bit.
FBM_INLINE FbmVec interpolate(const FbmVec* taps, FbmVec fraction)
{
  static const float scales[TAPS] = {-1.0F / 5040, 1.0F / 720, -1.0F / 240, 1.0F / 144,
                                     -1.0F / 144,  1.0F / 240, -1.0F / 720, 1.0F / 5040};
  FbmVec before[TAPS] = {fbm_vec_splat(1.0F)};
#pragma GCC unroll 8
  for (int32_t k = 1; k < TAPS; ++k) {
    before[k] = before[k - 1] * (fraction - (float)(k - 1 - NEAREST));
  }
  FbmVec after = fbm_vec_splat(1.0F);
  FbmVec sum = fbm_vec_splat(0.0F);
#pragma GCC unroll 8
  for (int32_t k = TAPS - 1; k >= 0; --k) {
    sum += (taps[k] - taps[NEAREST]) * (before[k] * after * scales[k]);
    after *= fraction - (float)(k - NEAREST);
  }
  return taps[NEAREST] + sum;
}

static void read_delayed(float* out, const float* in, const float* delays, uint32_t count)
{
  for (uint32_t n = 0; n < count; n += FBM_VEC_WIDTH) {
    const FbmVec delay = fbm_vec_load(delays + n);
    const FbmInts whole = fbm_vec_truncate(delay);
    FbmVec taps[TAPS];
    load_taps(taps, in + n, whole);
    fbm_vec_store(out + n, interpolate(taps, delay - fbm_vec_from_ints(whole)));
  }
}

const FbmDelayKernels FBM_KERNELS(fbm_delay_kernels) = {read_delayed};
