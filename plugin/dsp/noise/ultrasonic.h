// At high sample rates a flat or rising spectrum has most of its power where nobody hears it, and
// where it would clip and strain tweeters. This low-pass removes it.
#ifndef FBM_DSP_NOISE_ULTRASONIC_H
#define FBM_DSP_NOISE_ULTRASONIC_H

#include "dsp/common.h"
#include "dsp/noise/ultrasonic_kernels.h"

#include <stdbool.h>

static inline bool fbm_ultrasonic_is_needed(double rate_hz)
{
  return rate_hz > 48000.0;
}

/// Designs the filter for a rate that needs it.
void fbm_ultrasonic_design(FbmBlockFilter* design, double rate_hz);

#endif
