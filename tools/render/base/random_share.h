// The random number that chooses within a range A~B.
#ifndef FBM_RENDER_RANDOM_SHARE_H
#define FBM_RENDER_RANDOM_SHARE_H

#include "dsp/random.h"

/// Returns a value from 0 up to 1 for the `index`th range of the flag `name`. It does not depend on
/// other flags, so adding one leaves the choice as it was.
static inline double fbm_random_share(uint32_t seed, const char* name, uint32_t index)
{
  FbmKey key = fbm_random_bits(0, seed);
  for (; *name; ++name) {
    key = fbm_random_bits(key, (unsigned char)*name);
  }
  return fbm_random_uniform(key, index);
}

#endif
