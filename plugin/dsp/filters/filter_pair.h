// The Synth's filter: the state-variable filter of filter.h, and for 24 dB an octave a second
// section at the same cutoff. The response is the product of the two.
#ifndef FBM_DSP_FILTERS_FILTER_PAIR_H
#define FBM_DSP_FILTERS_FILTER_PAIR_H

#include "dsp/filters/filter.h"

/// Of the gentler section of a fourth-order Butterworth filter: 2 cos(pi / 8).
#define FBM_SECOND_DAMPING 1.847759F

typedef struct {
  FbmFilterDesign main;
  FbmFilterDesign second; // its damping is always FBM_SECOND_DAMPING
} FbmFilterPair;

/// `steep_share` is 0 for 12 dB, where the second section passes its input, and 1 for 24 dB. The
/// cutoff is held within 10 Hz to 20 kHz, where a low-pass is wholly open.
FBM_REALTIME FbmFilterPair fbm_filter_pair_design(FbmFilterMode mode, double cutoff_hz,
                                                  double resonance, float steep_share,
                                                  double rate_hz);

#endif
