// The spectrum of a cloud, worked out from its law.
#ifndef FBM_DSP_GRAINS_GRAIN_SPECTRUM_H
#define FBM_DSP_GRAINS_GRAIN_SPECTRUM_H

#include "dsp/grains/grain.h"

/// Returns the power that a loudness meter finds in a cloud of unit power.
FBM_REALTIME double fbm_grain_weighted_power(const FbmGrainLaw* law);

/// Returns about the power in each hertz of a cloud at rest. `gain` is as for fbm_grain_height().
double fbm_grain_density(const FbmGrainLaw* law, double gain, double hz);

#endif
