// A cloud of grains, whose onsets are nearly a Poisson process, made by thinning.
//
// Each cell of the cloud's clock holds one candidate at a random place. It becomes a grain with a
// probability in proportion to the wanted rate. So onsets are a function of position, however the
// rate moves, and a seek finds the same ones. A cloud may be copied.
#ifndef FBM_DSP_GRAINS_CLOUD_H
#define FBM_DSP_GRAINS_CLOUD_H

#include "dsp/grains/grain.h"

enum {
  FBM_MAX_GRAINS = 128
};

typedef struct {
  FbmKey key;
  FbmGrainStats stats;
  double loudness_gain; // that would bring a cloud of unit power to 0 LUFS
  FbmPosition clock;    // at the current tick's start
  FbmPosition tick;     // how far it goes in a tick
  double cells_per_frame;
  uint32_t count;
  FbmGrain grains[FBM_MAX_GRAINS]; // oldest first
} FbmCloud;

/// Sets the statistics of the grains to come. Those that sound already are left alone.
FBM_REALTIME void fbm_cloud_set(FbmCloud* cloud, const FbmGrainSettings* settings, double width,
                                double rate_hz);

/// Moves the clock by whole ticks, forward or back, and drops all grains.
FBM_REALTIME void fbm_cloud_seek(FbmCloud* cloud, int64_t ticks);

/// Adds the grains that start in the current tick. `gain` is as for fbm_grain_height().
FBM_REALTIME void fbm_cloud_spawn(FbmCloud* cloud, const FbmModulation* modulation, double gain);

/// Advances by up to `most_ticks`, drops the grains that have ended, and returns how far it went,
/// from 1. It stops early at a tick that may start a grain long enough to sound after `most_ticks`,
/// so that a seek can spawn those and skip the rest.
FBM_REALTIME int64_t fbm_cloud_advance(FbmCloud* cloud, int64_t most_ticks);

/// Adds the current tick to two channels.
FBM_REALTIME void fbm_cloud_render(const FbmCloud* cloud, FbmIsa isa, float* left, float* right);

#endif
