#define FBM_ANY_WIDTH
#include "dsp/noise/fir_kernels.h"

#include "dsp/common.h"
#include "dsp/memory.h"
#include "dsp/simd/vector.h"

#include <stdbool.h>

enum {
  FIR_SUMS = 8,                             // enough to hide the latency of a multiply-add
  FIR_STRIDE = (FBM_VEC_WIDTH + 7) / 8 * 8, // frames from one sum to the next
  INPUTS = FBM_TICK_FRAMES + FBM_FIR_TAPS,
};

// Returns the vector at `in + at + phase`, for a phase below 8. At 16 elements every such load
// straddles two cache lines, so every other one is put together from aligned ones instead.
FBM_INLINE FbmVec load_shifted(const float* in, int32_t at, size_t phase)
{
#if FBM_VEC_WIDTH == 16
  if (at % 16 == 8) {
    return _mm512_permutex2var_ps(fbm_vec_load(in + at - 8),
                                  (__m512i)fbm_bits_count(8 + (uint32_t)phase),
                                  fbm_vec_load(in + at + 8));
  }
#endif
  return fbm_vec_load(in + phase + at);
}

// Taps 8 apart read the same vectors as outputs 8 apart, so each load serves several sums.
FBM_INLINE void add_every_eighth_tap(FbmVec* sums, const float* in, const float* taps, size_t phase)
{
#pragma GCC unroll 18
  for (int32_t at = 0; at < (FIR_SUMS - 1) * FIR_STRIDE + FBM_FIR_TAPS; at += 8) {
    const FbmVec x = load_shifted(in, at, phase);
#pragma GCC unroll 4
    for (int32_t k = 0; k < FBM_FIR_TAPS; k += 8) {
      const int32_t sum = (at - k) / FIR_STRIDE;
      if (at >= k && sum < FIR_SUMS && (at - k) % FIR_STRIDE == 0) {
        sums[sum] = fbm_vec_fma(fbm_vec_splat((taps + phase)[k]), x, sums[sum]);
      }
    }
  }
}

// Filters FIR_SUMS strides of frames, by every `spacing`th tap either way from the middle.
FBM_INLINE void convolve(float* out, const float* in, const float* taps, uint32_t spacing)
{
  for (size_t element = 0; element < FIR_STRIDE; element += FBM_VEC_WIDTH) {
    FbmVec sums[FIR_SUMS] = {0};
#pragma GCC unroll 1
    for (size_t phase = FBM_FIR_MIDDLE & (spacing - 1); phase < 8; phase += spacing) {
      add_every_eighth_tap(sums, in + element, taps, phase);
    }
#pragma GCC unroll 8
    for (size_t i = 0; i < FIR_SUMS; ++i) {
      fbm_vec_store(out + element + i * FIR_STRIDE, sums[i]);
    }
  }
}

// The last two outputs lack inputs, and are only ever multiplied by 0.
FBM_INLINE void convolve_zeros(float* restrict out, const float* restrict in, const float* zeros)
{
  out[INPUTS - 2] = out[INPUTS - 1] = 0.0F;
#pragma GCC unroll 20
  for (size_t block = 0; block < INPUTS; block += FBM_VEC_WIDTH) {
    const size_t n = block + FBM_VEC_WIDTH + 2 > INPUTS ? INPUTS - FBM_VEC_WIDTH - 2 : block;
    const FbmVec last_two = fbm_vec_fma(fbm_vec_splat(zeros[1]), fbm_vec_load(in + n + 1),
                                        zeros[2] * fbm_vec_load(in + n + 2));
    fbm_vec_store(out + n, fbm_vec_fma(fbm_vec_splat(zeros[0]), fbm_vec_load(in + n), last_two));
  }
}

// Corrects the start of a tick so that the last tick's inputs pass through the old taps. `change`
// is the old taps less the new, and `earlier` holds those inputs and then zeros.
FBM_INLINE void ring_out(float* out, const float* earlier, const float* change)
{
  for (size_t element = 0; element < FIR_STRIDE; element += FBM_VEC_WIDTH) {
    FbmVec parts[FBM_FIR_TAPS / FIR_STRIDE][FBM_FIR_TAPS / 8] = {0};
#pragma GCC unroll 1
    for (size_t phase = 0; phase < 8; ++phase) {
#pragma GCC unroll 4
      for (int32_t n = 0; n < FBM_FIR_TAPS; n += FIR_STRIDE) {
#pragma GCC unroll 4
        for (int32_t k = 0; n + k < FBM_FIR_TAPS; k += 8) {
          FbmVec* part = &parts[n / FIR_STRIDE][k / 8];
          *part = fbm_vec_fma(fbm_vec_splat((change + phase)[k]),
                              load_shifted(earlier + element, n + k, phase), *part);
        }
      }
    }
#pragma GCC unroll 4
    for (size_t n = 0; n < FBM_FIR_TAPS; n += FIR_STRIDE) {
      const FbmVec* sums = parts[n / FIR_STRIDE];
      fbm_vec_add_to(out + element + n, (sums[0] + sums[1]) + (sums[2] + sums[3]));
    }
  }
}

static void filter(float* out, const float* in, const FbmFir* fir, const FbmFir* old)
{
  FBM_ALIGNED float earlier[2 * FBM_FIR_TAPS];
  FBM_ALIGNED float change[FBM_FIR_TAPS];
  for (size_t k = 0; old && k < FBM_FIR_TAPS; k += FBM_VEC_WIDTH) {
    fbm_vec_store(earlier + k, fbm_vec_load(in + k));
    fbm_vec_store(earlier + FBM_FIR_TAPS + k, fbm_vec_splat(0.0F));
    fbm_vec_store(change + k, fbm_vec_load(old->taps + k) - fbm_vec_load(fir->taps + k));
  }
  // Zeros would fill the gaps between spaced taps, so they then get a pass of their own.
  FBM_ALIGNED float shaped[INPUTS];
  const bool apart = fir->spacing > 1 && (fir->zeros[1] != 0.0F || fir->zeros[2] != 0.0F);
  if (apart) {
    convolve_zeros(shaped, in, fir->zeros);
  }
  for (size_t n = 0; n < FBM_TICK_FRAMES; n += (size_t)FIR_STRIDE * FIR_SUMS) {
    convolve(out + n, (apart ? shaped : in) + n, apart ? fir->symmetric : fir->taps, fir->spacing);
  }
  if (old) {
    ring_out(out, earlier, change);
  }
}

const FbmFirKernels FBM_KERNELS(fbm_fir_kernels) = {filter};
