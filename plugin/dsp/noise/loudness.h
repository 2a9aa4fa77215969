// Loudness by ITU-R BS.1770, worked out from a spectrum rather than measured from a sound.
#ifndef FBM_DSP_NOISE_LOUDNESS_H
#define FBM_DSP_NOISE_LOUDNESS_H

#include "dsp/noise/spectrum.h"

enum {
  FBM_LOUDNESS_STEPS = 13
};

/// The K-weighting as a staircase: a spectrum's weighted power is the sum, over the steps, of
/// `drops` times its power below `edges`.
typedef struct {
  double edges[FBM_LOUDNESS_STEPS]; // in cycles a frame; the last is the top of the output
  double drops[FBM_LOUDNESS_STEPS];
} FbmLoudnessSteps;

/// Returns the power gain of the K-weighting.
FBM_REALTIME double fbm_loudness_weight(double hz);

void fbm_loudness_steps_init(FbmLoudnessSteps* steps, double rate_hz);

/// Returns the weighted power of one order of a layer, with this many frames a cell.
FBM_REALTIME double fbm_loudness_of_layer(const FbmLoudnessSteps* steps,
                                          const FbmSpectrum* spectrum, uint32_t order,
                                          double frames_per_cell);

/// Returns the gain, 14.5 dB at most, that brings two channels of this weighted power to 0 LUFS.
FBM_REALTIME double fbm_loudness_gain(double weighted_power);

#endif
