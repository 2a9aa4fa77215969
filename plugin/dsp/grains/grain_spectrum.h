// The spectrum of a cloud, worked out from its law.
#ifndef FBM_DSP_GRAINS_GRAIN_SPECTRUM_H
#define FBM_DSP_GRAINS_GRAIN_SPECTRUM_H

#include "dsp/grains/grain_stats.h"

/// Returns the gain that would bring a cloud of unit power to 0 LUFS.
FBM_REALTIME double fbm_grain_loudness_gain(const FbmGrainStats* stats);

/// Returns about the power in each hertz of a cloud at rest. `gain` is as for fbm_grain_height().
double fbm_grain_density(const FbmGrainStats* stats, double gain, double hz);

#endif
