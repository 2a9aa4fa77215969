// The spectrum of a cloud, worked out from its law.
#ifndef FBM_DSP_GRAINS_GRAIN_SPECTRUM_H
#define FBM_DSP_GRAINS_GRAIN_SPECTRUM_H

#include "dsp/grains/grain_stats.h"

/// Returns the gain that would bring a cloud of unit power to 0 LUFS.
FBM_REALTIME double fbm_grain_loudness_gain(const FbmGrainStats* stats);

/// Returns about the power in each hertz of a cloud at rest. `gain` is as for fbm_grain_height().
FBM_REALTIME double fbm_grain_density(const FbmGrainStats* stats, double gain, double hz);

enum {
  FBM_GRAIN_SPECTRUM_POINTS = 72 // sixths of an octave from 7 Hz
};

/// The share of a cloud's power that lies below each of some frequencies.
typedef struct {
  float below[FBM_GRAIN_SPECTRUM_POINTS];
} FbmGrainSpectrum;

/// The cloud's share must be above 0.
FBM_REALTIME void fbm_grain_spectrum_init(FbmGrainSpectrum* spectrum, const FbmGrainStats* stats);

/// Returns the share of the power that lies below `hz`.
FBM_REALTIME double fbm_grain_spectrum_power(const FbmGrainSpectrum* spectrum, double hz);

#endif
