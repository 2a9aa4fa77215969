// Steep filters of the eighth order. Frequencies are prewarped: tan(pi hz / rate).
#ifndef FBM_DSP_FILTERS_CHEBYSHEV_H
#define FBM_DSP_FILTERS_CHEBYSHEV_H

#include "dsp/common.h"
#include "dsp/filters/cascade_kernels.h"

static inline double fbm_prewarp(double hz, double rate_hz)
{
  return tan(FBM_PI * fbm_clamp(hz / rate_hz, 0.0, 0.4999));
}

// Type I, with 0.02 dB of ripple: 3 dB down at `edge`, and 69 dB down an octave beyond it.
FBM_REALTIME void fbm_chebyshev_lowpass(FbmCascadeDesign* design, double edge);
FBM_REALTIME void fbm_chebyshev_highpass(FbmCascadeDesign* design, double edge);

/// Returns the low-pass's power gain at `ratio` times its edge, and the high-pass's at 1 / `ratio`.
FBM_REALTIME double fbm_chebyshev_power_gain(double ratio);

/// Type II: at least 43 dB down from `low` to `high`, and 3 dB down over 2.2 times that width.
FBM_REALTIME void fbm_chebyshev_bandstop(FbmCascadeDesign* design, double low, double high);

double fbm_chebyshev_bandstop_power_gain(double frequency, double low, double high);

/// Multiplies a design's output by a gain.
FBM_REALTIME void fbm_cascade_scale(FbmCascadeDesign* design, double gain);

#endif
