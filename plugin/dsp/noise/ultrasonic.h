// At high sample rates a flat or rising spectrum has most of its power where nobody hears it, and
// where it would clip and strain tweeters. This stereo low-pass removes it.
#ifndef FBM_DSP_NOISE_ULTRASONIC_H
#define FBM_DSP_NOISE_ULTRASONIC_H

#include "dsp/common.h"

#include <stdbool.h>

enum {
  FBM_ULTRASONIC_SECTIONS = 4
};

typedef struct {
  float gain; // of the whole; each section's zeros are (1, 2, 1)
  float feedback[2][FBM_ULTRASONIC_SECTIONS];
  float state[2][FBM_ULTRASONIC_SECTIONS][2];
  float outputs[FBM_ULTRASONIC_SECTIONS][2]; // the last of each section
} FbmUltrasonic;

static inline bool fbm_ultrasonic_is_needed(double rate_hz)
{
  return rate_hz > 48000.0;
}

/// Designs the filter for a rate that needs it, with no history.
void fbm_ultrasonic_init(FbmUltrasonic* filter, double rate_hz);

/// Filters a tick in place.
FBM_REALTIME void fbm_ultrasonic_apply(FbmUltrasonic* filter, float* left, float* right);

#endif
