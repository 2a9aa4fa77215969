// A point that goes round a circle in equal steps, at the cost of one complex product a step.
#ifndef FBM_DSP_WAVETABLE_PHASOR_H
#define FBM_DSP_WAVETABLE_PHASOR_H

#include "dsp/common.h"

typedef struct {
  double x;
  double y;
  double cosine;
  double sine;
} FbmPhasor;

/// Starts at (radius, 0), and goes anticlockwise.
static inline FbmPhasor fbm_phasor(double radius, double steps_a_turn)
{
  const double angle = 2.0 * FBM_PI / steps_a_turn;
  return (FbmPhasor){radius, 0.0, cos(angle), sin(angle)};
}

static inline void fbm_phasor_step(FbmPhasor* phasor)
{
  const double x = phasor->x;
  phasor->x = x * phasor->cosine - phasor->y * phasor->sine;
  phasor->y = x * phasor->sine + phasor->y * phasor->cosine;
}

#endif
