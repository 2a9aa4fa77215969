#include "dsp/kernels/noise.h"

#include "dsp/common.h"
#include "dsp/kernels/vector.h"

// Wellons' triple32, less its last shift, since the upper bits decide a value. Two rounds leave a
// correlation of 0.05 at some lags. Half of the key enters between the rounds, or all streams
// would be one sequence shifted.
static inline FbmBits hash(FbmBits cell, uint64_t key)
{
  FbmBits x = cell + (uint32_t)key;
  x = (x ^ (x >> 17U)) * 0xED5AD4BBU;
  x = ((x ^ (x >> 11U)) + (uint32_t)(key >> 32U)) * 0xAC4C1B51U;
  return (x ^ (x >> 15U)) * 0x31848BABU;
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

// A third of the Gaussian's cost, with its variance and kurtosis and within 0.004 of its
// distribution, but ending at 3.3. Enough for noise that is about to be filtered.
static inline FbmVec bell(FbmBits bits)
{
  const FbmVec x = fbm_vec_from_ints((FbmInts)bits) * 0x1p-31F;
  const FbmVec squared = x * x;
  return x * (1.1431353F + 0.51100944F * squared + 0.05688257F / (1.0348876F - squared));
}

static void white(float* out, uint64_t key, uint32_t first, uint32_t count)
{
  FbmBits cell = fbm_bits_count(first);
  for (uint32_t i = 0; i < count; i += FBM_LANES, cell += FBM_LANES) {
    fbm_vec_store(out + i, bell(hash(cell, key)));
  }
}

// Taps 8 apart read the same vectors as outputs 8 apart, so taking them together shares the loads.
FBM_INLINE FbmVec every_eighth_tap(const float* in, const float* taps)
{
  return (taps[0] * fbm_vec_load(in) + taps[8] * fbm_vec_load(in + 8)) +
         (taps[16] * fbm_vec_load(in + 16) + taps[24] * fbm_vec_load(in + 24));
}

static void fir(float* out, const float* in, const float* taps)
{
  for (size_t n = 0; n < FBM_TICK_FRAMES; n += 32) {
    for (size_t lane = n; lane < n + 8; lane += FBM_LANES) {
      FbmVec sums[4] = {0};
#pragma GCC unroll 1
      for (size_t phase = 0; phase < 8; ++phase) {
#pragma GCC unroll 4
        for (size_t i = 0; i < 4; ++i) {
          sums[i] += every_eighth_tap(in + lane + 8 * i + phase, taps + phase);
        }
      }
#pragma GCC unroll 4
      for (size_t i = 0; i < 4; ++i) {
        fbm_vec_store(out + lane + 8 * i, sums[i]);
      }
    }
  }
}

const FbmNoiseKernels FBM_KERNELS(fbm_noise_kernels) = {gaussians, white, fir};
