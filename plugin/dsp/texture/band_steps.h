// The response of the band limits as a staircase, so that the power they leave of a spectrum is a
// short sum: over the steps, each one's drop times the spectrum's power below its edge.
#ifndef FBM_DSP_TEXTURE_BAND_STEPS_H
#define FBM_DSP_TEXTURE_BAND_STEPS_H

#include "dsp/filters/band.h"
#include "dsp/noise/plan.h"

enum {
  FBM_SKIRT_STEPS = 10,
  FBM_MAX_BAND_STEPS = 2 * FBM_SKIRT_STEPS + FBM_LOUDNESS_STEPS + 1,
};

/// A power as `level` counts it in each of its modes.
typedef struct {
  double plain;
  double weighted; // as a loudness meter finds it
} FbmPower;

static inline void fbm_power_add(FbmPower* total, FbmPower power, double scale)
{
  total->plain += scale * power.plain;
  total->weighted += scale * power.weighted;
}

typedef struct {
  uint32_t count;
  double edges[FBM_MAX_BAND_STEPS]; // in cycles a frame, rising
  FbmPower drops[FBM_MAX_BAND_STEPS];
} FbmBandSteps;

/// The weighted drops are accurate only if `weighted` is set, which takes more steps.
FBM_REALTIME void fbm_band_steps_init(FbmBandSteps* steps, const FbmBandFilter* band,
                                      const FbmSumModel* model, bool weighted);

/// Returns what the limits leave of a sine of unit power.
FBM_REALTIME FbmPower fbm_band_sine_power(const FbmBandFilter* band, double hz);

#endif
