#define FBM_ANY_WIDTH
#include "dsp/fractal/noise_kernels.h"

#include "dsp/simd/vector.h"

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
  const uint32_t whole = count - count % FBM_VEC_WIDTH;
  FbmBits cells = fbm_bits_count(first);
  for (size_t i = 0; i < whole; i += FBM_VEC_WIDTH, cells += FBM_VEC_WIDTH) {
    fbm_vec_store(out + i, fbm_vec_from_bits(hash(cells, key)));
  }
  for (size_t i = 0; i < whole; i += FBM_VEC_WIDTH) {
    fbm_vec_store(out + i, gaussian(fbm_vec_bits(fbm_vec_load(out + i))));
  }
  if (FBM_VEC_WIDTH > 8 && whole < count) {
    const FbmVec last = gaussian(hash(cells, key));
    memcpy(out + whole, &last, sizeof(last) / 2);
  }
}

// A nearly Gaussian value from 16 bits, at a third of the cost. Its variance and kurtosis are right
// and its distribution is within 0.004, but ends at 3.3: enough for noise that will be filtered.
static inline FbmVec bell(FbmInts half_word)
{
  const FbmVec x =
      fbm_vec_fma(fbm_vec_from_ints(half_word), fbm_vec_splat(0x1p-15F), fbm_vec_splat(0x1p-16F));
  const FbmVec room = fbm_vec_fma(-x, x, fbm_vec_splat(1.0348876F));
  return x * (fbm_vec_fma(room, fbm_vec_splat(-0.51100944F), fbm_vec_splat(1.6719726F)) +
              0.05688257F / room);
}

// A hash serves two cells, 16 apart, with 16 bits each.
static void white(float* out, uint64_t key, uint32_t first, uint32_t count)
{
  FbmBits cells = fbm_bits_count(first);
  for (size_t i = 0; i < count; i += 32, cells += 32) {
#pragma GCC unroll 4
    for (uint32_t n = 0; n < 16; n += FBM_VEC_WIDTH) {
      const FbmBits bits = hash(cells + n, key);
      fbm_vec_store(out + i + n, fbm_vec_from_bits(bits ^ (bits >> 16U)));
    }
  }
  for (size_t i = 0; i < count; i += 32) {
#pragma GCC unroll 4
    for (size_t n = i; n < i + 16; n += FBM_VEC_WIDTH) {
      const FbmBits bits = fbm_vec_bits(fbm_vec_load(out + n));
      fbm_vec_store(out + n, bell((FbmInts)bits >> 16));
      fbm_vec_store(out + n + 16, bell((FbmInts)(bits << 16U) >> 16));
    }
  }
}

const FbmNoiseKernels FBM_KERNELS(fbm_noise_kernels) = {gaussians, white};
