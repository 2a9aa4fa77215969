// The gain that brings what the band limits leave of a texture back to its level. It is worked out
// from the spectra of the layers and the grains, so it needs no history and does not pump.
#ifndef FBM_DSP_TEXTURE_MAKEUP_H
#define FBM_DSP_TEXTURE_MAKEUP_H

#include "dsp/grains/grain_spectrum.h"
#include "dsp/noise/sum.h"
#include "dsp/texture/band_steps.h"

/// What the limits leave of each part. It is kept, so that only what has changed is worked out
/// again. All zero at first.
typedef struct {
  float low_hz; // the limits that `steps` is for
  float high_hz;
  FbmBandSteps steps;
  FbmSumSettings sum_settings; // those that `layers` and `sum` are for
  FbmOrders orders;            // that `layers` covers
  uint32_t layer_count;
  FbmPower layers[FBM_MAX_LAYERS][FBM_ORDERS];
  FbmPower sum;
  FbmGrainStats grain_stats; // those that `grain_spectrum` and `grains` are for
  FbmGrainSpectrum grain_spectrum;
  FbmPower grains;
} FbmMakeup;

/// How a texture's two parts are mixed before the limits.
typedef struct {
  double sum_power;   // relative to the level
  double grain_power; // the same
  double loudness;    // the level mode, from `rms` at 0 to `loudness` at 1
} FbmMakeupMix;

/// Returns the gain for the band's current limits, 40 dB at most.
FBM_REALTIME double fbm_makeup_gain(FbmMakeup* makeup, const FbmBandFilter* band, const FbmSum* sum,
                                    const FbmGrainStats* grains, FbmMakeupMix mix);

#endif
