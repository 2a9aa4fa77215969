// A point that goes round a circle in equal steps, at the cost of one complex product a step.
#ifndef FBM_DSP_WAVETABLE_TURNER_H
#define FBM_DSP_WAVETABLE_TURNER_H

#include "dsp/common.h"

typedef struct {
  double x;
  double y;
  double cosine;
  double sine;
} FbmTurner;

/// Starts at (radius, 0), and goes anticlockwise.
static inline FbmTurner fbm_turner(double radius, double steps_a_turn)
{
  const double angle = 2.0 * FBM_PI / steps_a_turn;
  return (FbmTurner){radius, 0.0, cos(angle), sin(angle)};
}

static inline void fbm_turner_step(FbmTurner* turner)
{
  const double x = turner->x;
  turner->x = x * turner->cosine - turner->y * turner->sine;
  turner->y = x * turner->sine + turner->y * turner->cosine;
}

#endif
