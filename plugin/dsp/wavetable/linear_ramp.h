// A value that moves in a straight line. It is read by the number of frames since it began, and not
// accumulated, so it may be rendered in any number of parts with the same bits.
#ifndef FBM_DSP_WAVETABLE_LINEAR_RAMP_H
#define FBM_DSP_WAVETABLE_LINEAR_RAMP_H

#include <stdint.h>

/// At its frame n it is start + step * (n + 1).
typedef struct {
  float start;
  float step;
} FbmLinearRamp;

static inline FbmLinearRamp fbm_linear_ramp(float from, float to, uint32_t frames)
{
  return (FbmLinearRamp){from, (to - from) / (float)frames};
}

static inline float fbm_linear_ramp_after(FbmLinearRamp ramp, uint32_t frames)
{
  return ramp.start + ramp.step * (float)frames;
}

#endif
