// A cloud of grains. Each cell of its clock holds one candidate at a random place, which is born
// or not by a random draw against the rate. So births are a function of position, however the rate
// moves, and come at nearly the irregular times of rain. A cloud may be copied.
#ifndef FBM_DSP_GRAINS_CLOUD_H
#define FBM_DSP_GRAINS_CLOUD_H

#include "dsp/grains/grain.h"

enum {
  FBM_MAX_GRAINS = 128
};

typedef struct {
  FbmKey key;
  FbmGrainLaw law;
  FbmPosition clock; // at the current tick's start
  FbmPosition tick;  // how far it goes in a tick
  double cells_per_frame;
  uint32_t count;
  FbmGrain grains[FBM_MAX_GRAINS]; // oldest first
} FbmCloud;

/// Sets the law for the grains to come. Those that ring already are left alone.
FBM_REALTIME void fbm_cloud_set(FbmCloud* cloud, const FbmGrainSettings* settings, double width,
                                double rate_hz);

/// Moves the clock by whole ticks, forward or back, and drops all grains.
FBM_REALTIME void fbm_cloud_seek(FbmCloud* cloud, int64_t ticks);

/// Adds the grains that are born in the current tick. `gain` is as for fbm_grain_height().
FBM_REALTIME void fbm_cloud_sow(FbmCloud* cloud, const FbmMotionSway* sway, double gain);

/// Goes on by `most_ticks`, but stops early at a tick that may bear a grain which would still ring
/// then. Drops the grains that have ended, and returns the ticks gone, from 1.
FBM_REALTIME int64_t fbm_cloud_advance(FbmCloud* cloud, int64_t most_ticks);

/// Adds the current tick to two channels.
FBM_REALTIME void fbm_cloud_render(const FbmCloud* cloud, FbmIsa isa, float* left, float* right);

#endif
