// The seed that an instance uses while its `seed` control is 0, and the trigger that redraws it.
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

/// Tells clicks from the `reseed` control. Most hosts lower a trigger again at once, but Ardour's
/// and Qtractor's own controls leave it up, and there the next click lowers it.
typedef struct {
  uint64_t frames_up;  // since the end of the block in which it rose
  uint64_t min_frames; // a fall after this long is a click of its own
  bool is_up;
  bool is_loading; // in this block a change comes from a project or a preset, and is no click
  bool has_just_changed;
} FbmReseedTrigger;

void fbm_reseed_init(FbmReseedTrigger* trigger, double rate_hz);

/// Notes that the host is loading settings, which must not lose their seed.
FBM_REALTIME void fbm_reseed_ignore_block(FbmReseedTrigger* trigger);

/// Takes the control's value, and returns whether that is a click.
FBM_REALTIME bool fbm_reseed_is_click(FbmReseedTrigger* trigger, bool up);

static inline void fbm_reseed_end_block(FbmReseedTrigger* trigger, uint32_t frames)
{
  if (trigger->is_up || trigger->is_loading) {
    trigger->frames_up = trigger->has_just_changed ? 0 : trigger->frames_up + frames;
    trigger->has_just_changed = trigger->is_loading = false;
  }
}

#endif
