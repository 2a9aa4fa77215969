// The seed that an instance uses while its `seed` control is 0.
#ifndef FBM_CORE_SEED_H
#define FBM_CORE_SEED_H

#include "dsp/common.h"
#include "dsp/random.h"

#include <stdatomic.h>
#include <stdbool.h>

typedef struct {
  atomic_uint_least32_t value; // a host may save it while the plugin runs
  FbmKey entropy;              // gathered up front, since run() cannot ask the system
  uint64_t draws;
} FbmAutoSeed;

/// Draws a seed that differs from instance to instance.
void fbm_auto_seed_init(FbmAutoSeed* seed);

/// Draws a seed other than the current one.
FBM_REALTIME void fbm_auto_seed_redraw(FbmAutoSeed* seed);

/// Returns false, and keeps the current seed, unless `value` is from 1 to FBM_MAX_SEED.
bool fbm_auto_seed_set(FbmAutoSeed* seed, double value);

static inline uint32_t fbm_auto_seed_get(const FbmAutoSeed* seed)
{
  return atomic_load_explicit(&seed->value, memory_order_relaxed);
}

#endif
