// The gains of Texture's voice, from its level, its width, the grains' share and the motion.
#ifndef FBM_ENGINES_TEXTURE_GAINS_H
#define FBM_ENGINES_TEXTURE_GAINS_H

#include "dsp/grains/cloud.h"
#include "dsp/simd/mix.h"
#include "dsp/texture/settings.h"

/// The gains that move in a straight line through a tick.
typedef struct {
  FbmStereoGains sum; // from the sum's two unrelated channels to left and right
  FbmCloudMix cloud;
  FbmStereoGains output; // the gusts and the pan
} FbmTextureGains;

/// Sets `sum` and `cloud`. `loudness_gain` is what the level mode adds to the sum.
FBM_REALTIME void fbm_texture_gains_level(FbmTextureGains* gains,
                                          const FbmTextureSettings* settings, double loudness_gain);

/// Returns `output`. The pan keeps the sum of the channels' powers.
FBM_REALTIME FbmStereoGains fbm_texture_output_gains(const FbmModulation* modulation, double pan);

#endif
