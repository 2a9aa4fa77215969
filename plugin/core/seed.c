#include "core/seed.h"

#include "ports/port.h"

#include <time.h>

// Longer than a button is held for one click, and shorter than the time between two.
#define LEFT_UP_SECONDS 0.2

void fbm_auto_seed_init(FbmAutoSeed* seed)
{
  // Two instances differ in when they were made or in where they live.
  struct timespec now = {0};
  timespec_get(&now, TIME_UTC);
  seed->entropy = fbm_random_bits(fbm_random_bits((uintptr_t)seed, (uint64_t)now.tv_sec),
                                  (uint64_t)now.tv_nsec);
  seed->draws = 0;
  atomic_init(&seed->value, 1U + (uint32_t)(seed->entropy % FBM_MAX_SEED));
}

void fbm_auto_seed_redraw(FbmAutoSeed* seed)
{
  const uint64_t skip = fbm_random_bits(seed->entropy, seed->draws++) % (FBM_MAX_SEED - 1);
  fbm_auto_seed_set(seed, 1.0 + (double)((fbm_auto_seed_get(seed) + skip) % FBM_MAX_SEED));
}

bool fbm_auto_seed_set(FbmAutoSeed* seed, double value)
{
  if (!(value >= 1.0 && value <= FBM_MAX_SEED)) {
    return false;
  }
  atomic_store_explicit(&seed->value, (uint32_t)value, memory_order_relaxed);
  return true;
}

void fbm_reseed_init(FbmReseedTrigger* trigger, double rate_hz)
{
  *trigger = (FbmReseedTrigger){.min_frames = (uint64_t)(LEFT_UP_SECONDS * rate_hz)};
  fbm_reseed_ignore_block(trigger);
}

void fbm_reseed_ignore_block(FbmReseedTrigger* trigger)
{
  trigger->is_loading = trigger->has_just_changed = true;
}

bool fbm_reseed_is_click(FbmReseedTrigger* trigger, bool up)
{
  if (up == trigger->is_up) {
    return false;
  }
  trigger->is_up = up;
  trigger->has_just_changed = true;
  return !trigger->is_loading && (up || trigger->frames_up >= trigger->min_frames);
}
