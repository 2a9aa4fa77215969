// Addressed randomness: a value is a hash of (seed, stream, layer, cell), never a generator's next.
#ifndef FBM_DSP_RANDOM_H
#define FBM_DSP_RANDOM_H

#include "dsp/streams.h"

#include <stdint.h>

/// Names one endless sequence of random values.
typedef uint64_t FbmKey;

/// Returns 64 random bits for `index` under `key`. The result may serve as a key in turn.
static inline uint64_t fbm_random_bits(FbmKey key, uint64_t index)
{
  // SplitMix64's increment and finaliser (Steele, Lea and Flood 2014).
  uint64_t x = key + (index + 1U) * 0x9E3779B97F4A7C15U;
  x = (x ^ (x >> 30U)) * 0xBF58476D1CE4E5B9U;
  x = (x ^ (x >> 27U)) * 0x94D049BB133111EBU;
  return x ^ (x >> 31U);
}

/// `stream` comes from fbm_random_stream().
static inline FbmKey fbm_random_key(uint32_t seed, uint32_t stream, uint32_t layer)
{
  return fbm_random_bits(fbm_random_bits(fbm_random_bits(0, seed), stream), layer);
}

/// Returns a value from 0 up to, but not including, 1.
static inline double fbm_random_uniform(FbmKey key, uint64_t index)
{
  return (double)(fbm_random_bits(key, index) >> 11U) * 0x1p-53;
}

#endif
