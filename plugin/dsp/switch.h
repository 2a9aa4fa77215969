// A stepped control between two states of one sound, which an equal-power crossfade would swell.
// Its place goes from 0 to 1, or back, a tick at a time.
#ifndef FBM_DSP_SWITCH_H
#define FBM_DSP_SWITCH_H

#include "dsp/common.h"

#include <stdbool.h>

#define FBM_SWITCH_SECONDS 0.03

/// Returns the place a tick later.
static inline double fbm_switch_move(double place, bool on, double rate_hz)
{
  if (place == (double)on) {
    return place;
  }
  const double step = FBM_TICK_FRAMES / (FBM_SWITCH_SECONDS * rate_hz);
  return fbm_clamp(place + (on ? step : -step), 0.0, 1.0);
}

#endif
