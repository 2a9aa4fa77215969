#include "dsp/filter.h"

#define MAX_Q 20.0
#define MAX_CUTOFF 0.49 // of the rate

// The peak adds power in proportion to Q. This share of it leaves pink noise least changed over
// the range of cutoffs.
#define PEAK_SHARE 0.68

FbmFilterDesign fbm_filter_design(FbmFilterMode mode, double cutoff_hz, double resonance,
                                  double rate_hz)
{
  const double q = M_SQRT1_2 * exp(resonance * log(MAX_Q / M_SQRT1_2));
  const float gain = (float)(1.0 / sqrt(1.0 + PEAK_SHARE * (q - M_SQRT1_2)));
  FbmFilterDesign design = {
      .warped_cutoff = (float)tan(FBM_PI * fbm_clamp(cutoff_hz / rate_hz, 0.0, MAX_CUTOFF)),
      .damping = (float)(1.0 / q),
  };
  switch (mode) {
  case FBM_FILTER_OFF:
    design.input_gain = 1.0F;
    break;
  case FBM_FILTER_LOWPASS:
    design.low_gain = gain;
    break;
  case FBM_FILTER_BANDPASS:
    design.band_gain = (float)sqrt(M_SQRT2 / q); // the same power at any Q
    break;
  case FBM_FILTER_HIGHPASS:
    design.input_gain = gain;
    design.band_gain = -gain * design.damping;
    design.low_gain = -gain;
    break;
  }
  return design;
}
