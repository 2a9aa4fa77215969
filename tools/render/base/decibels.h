// Levels in decibels, relative to 1.
#ifndef FBM_RENDER_DECIBELS_H
#define FBM_RENDER_DECIBELS_H

#include <math.h>

static inline double fbm_amplitude_db(double amplitude)
{
  return 20.0 * log10(amplitude);
}

/// Silence gives -300 dB, and not minus infinity, so that the result can be plotted and averaged.
static inline double fbm_power_db(double power)
{
  return 10.0 * log10(power + 1e-30);
}

#endif
