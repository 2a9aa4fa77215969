// The state-variable filter of Texture and the Synth, in the trapezoidal form (Zavalishin; Simper),
// which stays stable however fast its cutoff moves.
#ifndef FBM_DSP_FILTERS_FILTER_H
#define FBM_DSP_FILTERS_FILTER_H

#include "dsp/common.h"

/// The values of the `filter` ports.
typedef enum {
  FBM_FILTER_OFF,
  FBM_FILTER_LOWPASS,
  FBM_FILTER_BANDPASS,
  FBM_FILTER_HIGHPASS,
} FbmFilterMode;

enum {
  FBM_FILTER_MODES = FBM_FILTER_HIGHPASS + 1
};

/// The highest cutoff, as a share of the rate: 20 kHz at 44.1 kHz. Higher still, a resonance stores
/// so much that it bursts out when the cutoff falls.
#define FBM_FILTER_MAX_CUTOFF 0.454

typedef struct {
  float warped_cutoff; // tan(pi cutoff / rate)
  float damping;       // 1 / Q
  float input_gain;    // the output is these three gains times the input, band and low signals
  float band_gain;
  float low_gain;
} FbmFilterDesign;

/// `resonance` from 0 to 1 is Q from 0.707 to 20, with the gain lowered to keep noise about as
/// loud. The cutoff is held to FBM_FILTER_MAX_CUTOFF.
FBM_REALTIME FbmFilterDesign fbm_filter_design(FbmFilterMode mode, double cutoff_hz,
                                               double resonance, double rate_hz);

double fbm_filter_power_gain(const FbmFilterDesign* design, double hz, double rate_hz);

#endif
