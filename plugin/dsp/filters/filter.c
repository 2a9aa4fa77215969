#include "dsp/filters/filter.h"

#define MAX_Q 20.0
#define MIN_CUTOFF 1e-7 // of the rate

// The peak adds power in proportion to Q. This share of it leaves pink noise least changed over
// the range of cutoffs.
#define PEAK_SHARE 0.68

// The peak's power over that of the rest. Near half the rate it narrows, which a low-pass must
// allow for; near the top of hearing a high-pass has little else left.
static double peak_share(FbmFilterMode mode, double cutoff_hz, double angle, double warped)
{
  const double height = cutoff_hz / FBM_AUDIBLE_HZ;
  return PEAK_SHARE * (mode == FBM_FILTER_HIGHPASS ? 1.0 + 2.0 * height * height
                                                   : warped / (angle * (1.0 + warped * warped)));
}

FbmFilterDesign fbm_filter_design(FbmFilterMode mode, double cutoff_hz, double resonance,
                                  double rate_hz)
{
  const double q = M_SQRT1_2 * exp(resonance * log(MAX_Q / M_SQRT1_2));
  const double angle = FBM_PI * fbm_clamp(cutoff_hz / rate_hz, MIN_CUTOFF, FBM_FILTER_MAX_CUTOFF);
  const double warped = tan(angle);
  const double share = peak_share(mode, angle / FBM_PI * rate_hz, angle, warped);
  const float gain = (float)(1.0 / sqrt(1.0 + share * (q - M_SQRT1_2)));
  FbmFilterDesign design = {
      .warped_cutoff = (float)warped,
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

double fbm_filter_power_gain(const FbmFilterDesign* design, double hz, double rate_hz)
{
  const double x = tan(FBM_PI * fbm_clamp(hz / rate_hz, 0.0, 0.5)) / (double)design->warped_cutoff;
  const double real = 1.0 - x * x;
  const double imaginary = x * (double)design->damping;
  const double out_real = (double)design->input_gain * real + (double)design->low_gain;
  const double out_imaginary =
      (double)design->input_gain * imaginary + (double)design->band_gain * x;
  return (out_real * out_real + out_imaginary * out_imaginary) /
         (real * real + imaginary * imaginary);
}
