#include "dsp/kernels/noise.h"

#include "dsp/common.h"
#include "dsp/kernels/vector.h"

// Half of the key enters between the rounds, or all streams would be one sequence shifted.
// The multipliers are the best pair that Wellons' hash prospector has found.
static inline FbmBits hash(FbmBits cell, uint64_t key)
{
  FbmBits x = cell + (uint32_t)key;
  x = (x ^ (x >> 16U)) * 0x21F0AAADU;
  x = ((x ^ (x >> 15U)) + (uint32_t)(key >> 32U)) * 0x735A2D97U;
  return x ^ (x >> 15U);
}

// Within 0.008: the exponent, and a parabola for the mantissa.
static inline FbmVec negative_log2(FbmVec x)
{
  const uint32_t one = 0x3F800000U;
  const FbmBits bits = fbm_vec_bits(x);
  const FbmVec mantissa = fbm_vec_from_bits((bits & 0x007FFFFFU) | one);
  return fbm_vec_from_ints((FbmInts)(one - bits)) * 0x1p-23F -
         0.346F * (mantissa - 1.0F) * (2.0F - mantissa);
}

// The inverse of the normal distribution, as x * P(-log2(1 - x^2)) for x uniform in (-1, 1).
// P is a least-squares fit scaled to unit variance. The result never passes 5.4.
static inline FbmVec gaussian(FbmBits bits)
{
  const FbmVec x = fbm_vec_from_ints(((FbmInts)bits >> 7) | 1) * 0x1p-24F;
  const FbmVec w = negative_log2((1.0F - x) * (1.0F + x));
  const FbmVec low = 1.2538792F + 0.23183912F * w;
  const FbmVec high = 4.3094826e-3F + (1.6260675e-5F * w - 6.5128702e-4F) * w;
  return x * (low + high * (w * w));
}

static void gaussians(float* out, uint64_t key, uint32_t first, uint32_t count)
{
  // Two short loops keep more of this long chain of operations in flight than one would.
  for (uint32_t i = 0; i < count; i += FBM_LANES) {
    fbm_vec_store(out + i, fbm_vec_from_bits(hash(fbm_bits_count(first + i), key)));
  }
  for (uint32_t i = 0; i < count; i += FBM_LANES) {
    fbm_vec_store(out + i, gaussian(fbm_vec_bits(fbm_vec_load(out + i))));
  }
}

static void fir(float* out, const float* in, const float* taps)
{
  enum {
    SUMS = 8
  }; // enough to hide the latency of an addition
  for (size_t n = 0; n < FBM_TICK_FRAMES; n += SUMS * FBM_LANES) {
    FbmVec sums[SUMS] = {0};
    for (size_t phase = 0; phase < 8; ++phase) {
      // Taps 8 apart read the same vectors, so unrolling over them shares the loads.
#pragma GCC unroll 4
      for (size_t k = 0; k < FBM_FIR_TAPS; k += 8) {
#pragma GCC unroll 8
        for (size_t i = 0; i < SUMS; ++i) {
          sums[i] += taps[phase + k] * fbm_vec_load(in + n + phase + k + i * FBM_LANES);
        }
      }
    }
    memcpy(out + n, sums, sizeof(sums));
  }
}

const FbmNoiseKernels FBM_KERNELS(fbm_noise_kernels) = {gaussians, fir};
