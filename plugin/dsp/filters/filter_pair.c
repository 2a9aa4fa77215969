#include "dsp/filters/filter_pair.h"

#define LOWEST_HZ 10.0
#define HIGHEST_HZ 20000.0

// From here to HIGHEST_HZ a low-pass is crossfaded to its input, so that it ends wholly open.
#define OPENING_HZ 17000.0

static void open_low_pass(FbmFilterDesign* design, double hz)
{
  if (hz > OPENING_HZ) {
    design->input_gain = design->low_gain * (float)((hz - OPENING_HZ) / (HIGHEST_HZ - OPENING_HZ));
    design->low_gain -= design->input_gain;
  }
}

static FbmFilterDesign second_section(FbmFilterMode mode)
{
  switch (mode) {
  case FBM_FILTER_LOWPASS:
    return (FbmFilterDesign){.low_gain = 1.0F};
  case FBM_FILTER_BANDPASS:
    return (FbmFilterDesign){.band_gain = FBM_SECOND_DAMPING};
  case FBM_FILTER_HIGHPASS:
    return (FbmFilterDesign){
        .input_gain = 1.0F, .band_gain = -FBM_SECOND_DAMPING, .low_gain = -1.0F};
  default:
    return (FbmFilterDesign){.input_gain = 1.0F};
  }
}

// The second section lowers the gain at the cutoff, and the main one's Q rises to restore it. So
// both slopes have the same peak, and with no resonance both are Butterworth filters.
static void raise_q(FbmFilterDesign* design, float steep_share)
{
  const float ratio = 1.0F / fbm_lerp(1.0F, FBM_SECOND_DAMPING, steep_share);
  design->damping *= ratio;
  design->band_gain *= ratio;
}

FbmFilterPair fbm_filter_pair_design(FbmFilterMode mode, double cutoff_hz, double resonance,
                                     float steep_share, double rate_hz)
{
  const double hz = fbm_clamp(cutoff_hz, LOWEST_HZ, HIGHEST_HZ);
  FbmFilterDesign main = fbm_filter_design(mode, hz, resonance, rate_hz);
  FbmFilterDesign second = second_section(mode);
  if (steep_share > 0.0F) {
    raise_q(&main, steep_share);
  }
  if (mode == FBM_FILTER_LOWPASS) {
    open_low_pass(&main, hz);
    open_low_pass(&second, hz);
  }
  return (FbmFilterPair){main,
                         {main.warped_cutoff, FBM_SECOND_DAMPING,
                          fbm_lerp(1.0F, second.input_gain, steep_share),
                          steep_share * second.band_gain, steep_share * second.low_gain}};
}
