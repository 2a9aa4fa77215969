// The gains, positions and phases of a note's unison waves, which the `layers` port counts.
#ifndef FBM_DSP_WAVETABLE_UNISON_H
#define FBM_DSP_WAVETABLE_UNISON_H

#include "dsp/wavetable/settings.h"

static inline float fbm_unison_gain(uint32_t unison)
{
  return 1.0F - 0.2F * (float)unison;
}

/// Returns where a wave stands among the others, in pitch and from left to right: from -1 to 1,
/// with the loudest nearest the middle.
static inline float fbm_unison_position(uint32_t unison_count, uint32_t unison)
{
  static const float places[FBM_MAX_WAVES][FBM_MAX_WAVES] = {
      {0}, {-1, 1}, {0, -1, 1}, {-1.0F / 3.0F, 1.0F / 3.0F, 1, -1}};
  return places[unison_count - 1][unison];
}

/// Returns 2^(cents / 1200) by its Taylor series, which is exact to nine digits up to 50 cents.
static inline double fbm_unison_ratio(double cents)
{
  const double x = cents * (M_LN2 / 1200.0);
  return 1.0 + x * (1.0 + x * (1.0 / 2.0 + x * (1.0 / 6.0 + x * (1.0 / 24.0))));
}

/// Returns the phase at which a wave starts, in turns. Each is a quarter turn from the sum of
/// those before it, so that equal waves start out adding in power.
static inline double fbm_unison_phase(uint32_t unison)
{
  static const double phases[FBM_MAX_WAVES] = {0.0, 0.25, 0.8574, 0.7877};
  return phases[unison % FBM_MAX_WAVES];
}

#endif
