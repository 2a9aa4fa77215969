#define FBM_ANY_WIDTH
#include "dsp/fractal/noise_kernels.h"

#include "dsp/common.h"
#include "dsp/memory.h"
#include "dsp/simd/vector.h"

#include <stdbool.h>

enum {
  FIR_SUMS = 8,                             // enough to hide the latency of a multiply-add
  FIR_STRIDE = (FBM_VEC_WIDTH + 7) / 8 * 8, // frames from one sum to the next
};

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
  for (uint32_t i = 0; i < whole; i += FBM_VEC_WIDTH) {
    fbm_vec_store(out + i, fbm_vec_from_bits(hash(fbm_bits_count(first + i), key)));
  }
  for (uint32_t i = 0; i < whole; i += FBM_VEC_WIDTH) {
    fbm_vec_store(out + i, gaussian(fbm_vec_bits(fbm_vec_load(out + i))));
  }
  if (FBM_VEC_WIDTH > 8 && whole < count) {
    const FbmVec last = gaussian(hash(fbm_bits_count(first + whole), key));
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
  for (size_t i = 0; i < count; i += 32) {
#pragma GCC unroll 4
    for (size_t n = i; n < i + 16; n += FBM_VEC_WIDTH) {
      const FbmBits bits = hash(fbm_bits_count(first + (uint32_t)n), key);
      fbm_vec_store(out + n, fbm_vec_from_bits(bits ^ (bits >> 16U)));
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

// Returns the vector at `in + at + phase`, for a phase below 8. At 16 elements every such load
// straddles two cache lines, so every other one is put together from aligned ones instead.
FBM_INLINE FbmVec load_shifted(const float* in, int32_t at, uint32_t phase)
{
#if FBM_VEC_WIDTH == 16
  if (at % 16 == 8) {
    return _mm512_permutex2var_ps(fbm_vec_load(in + at - 8), (__m512i)fbm_bits_count(8 + phase),
                                  fbm_vec_load(in + at + 8));
  }
#endif
  return fbm_vec_load(in + at + phase);
}

// Taps 8 apart read the same vectors as outputs 8 apart, so each load serves several sums.
FBM_INLINE void add_every_eighth_tap(FbmVec* sums, const float* in, const float* taps,
                                     uint32_t phase)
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

// Filters FIR_SUMS strides of frames.
FBM_INLINE void convolve(float* out, const float* in, const float* taps)
{
  for (size_t element = 0; element < FIR_STRIDE; element += FBM_VEC_WIDTH) {
    FbmVec sums[FIR_SUMS] = {0};
#pragma GCC unroll 1
    for (uint32_t phase = 0; phase < 8; ++phase) {
      add_every_eighth_tap(sums, in + element, taps, phase);
    }
#pragma GCC unroll 8
    for (size_t i = 0; i < FIR_SUMS; ++i) {
      fbm_vec_store(out + element + i * FIR_STRIDE, sums[i]);
    }
  }
}

// Corrects the start of a tick so that the last tick's inputs pass through the old taps. `change`
// is the old taps less the new, and `earlier` holds those inputs and then zeros.
FBM_INLINE void ring_out(float* out, const float* earlier, const float* change)
{
  for (size_t element = 0; element < FIR_STRIDE; element += FBM_VEC_WIDTH) {
#pragma GCC unroll 4
    for (int32_t n = 0; n < FBM_FIR_TAPS; n += FIR_STRIDE) {
      FbmVec parts[FBM_FIR_TAPS / 8] = {0};
#pragma GCC unroll 1
      for (uint32_t phase = 0; phase < 8; ++phase) {
#pragma GCC unroll 4
        for (int32_t k = 0; n + k < FBM_FIR_TAPS; k += 8) {
          parts[k / 8] = fbm_vec_fma(fbm_vec_splat((change + phase)[k]),
                                     load_shifted(earlier + element, n + k, phase), parts[k / 8]);
        }
      }
      fbm_vec_add_to(out + element + n, (parts[0] + parts[1]) + (parts[2] + parts[3]));
    }
  }
}

static void fir(float* out, const float* in, const float* taps, const float* old_taps)
{
  FBM_ALIGNED float earlier[2 * FBM_FIR_TAPS];
  FBM_ALIGNED float change[FBM_FIR_TAPS];
  for (size_t k = 0; old_taps && k < FBM_FIR_TAPS; k += FBM_VEC_WIDTH) {
    fbm_vec_store(earlier + k, fbm_vec_load(in + k));
    fbm_vec_store(earlier + FBM_FIR_TAPS + k, fbm_vec_splat(0.0F));
    fbm_vec_store(change + k, fbm_vec_load(old_taps + k) - fbm_vec_load(taps + k));
  }
  for (size_t n = 0; n < FBM_TICK_FRAMES; n += (size_t)FIR_STRIDE * FIR_SUMS) {
    convolve(out + n, in + n, taps);
  }
  if (old_taps) {
    ring_out(out, earlier, change);
  }
}

static void combine(float* out, const float* const* rows, const float* weights, uint32_t count)
{
  FbmVec sums[FBM_FIR_TAPS / FBM_VEC_WIDTH] = {0};
  for (uint32_t i = 0; i < count; ++i) {
#pragma GCC unroll 8
    for (size_t v = 0; v < FBM_FIR_TAPS / FBM_VEC_WIDTH; ++v) {
      sums[v] += weights[i] * fbm_vec_load(rows[i] + v * FBM_VEC_WIDTH);
    }
  }
#pragma GCC unroll 8
  for (size_t v = 0; v < FBM_FIR_TAPS / FBM_VEC_WIDTH; ++v) {
    fbm_vec_store(out + v * FBM_VEC_WIDTH, sums[v]);
  }
}

const FbmNoiseKernels FBM_KERNELS(fbm_noise_kernels) = {gaussians, white, fir, combine};
