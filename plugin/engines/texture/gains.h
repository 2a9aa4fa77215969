// The gains of Texture's voice, from its level, its width, the grains' share and the motion.
#ifndef FBM_ENGINES_TEXTURE_GAINS_H
#define FBM_ENGINES_TEXTURE_GAINS_H

#include "dsp/grains/cloud.h"
#include "dsp/simd/mix.h"

/// The gains that move in a straight line through a tick.
typedef struct {
  FbmStereoGains lanes;
  FbmCloudMix cloud;
  FbmStereoGains sway; // last, so that a gust neither waits for the filters nor meets the ceiling
} FbmTextureGains;

/// Sets `lanes` and `cloud`. `loudness_gain` is what the level mode adds to the sum.
FBM_REALTIME void fbm_texture_gains_level(FbmTextureGains* gains,
                                          const FbmTextureSettings* settings, double loudness_gain);

/// The pan keeps the sum of the channels' powers.
FBM_REALTIME FbmStereoGains fbm_texture_sway_gains(const FbmMotionSway* sway);

#endif
