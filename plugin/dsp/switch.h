// Fades an on/off control in and out: its position goes from 0 to 1, or back, a tick at a time.
// It is for two versions of one sound, which an equal-power crossfade would make louder.
#ifndef FBM_DSP_SWITCH_H
#define FBM_DSP_SWITCH_H

#include "dsp/common.h"

#include <stdbool.h>

#define FBM_SWITCH_SECONDS 0.03

/// Returns the position a tick later.
static inline double fbm_switch_move(double position, bool on, double rate_hz)
{
  if (position == (double)on) {
    return position;
  }
  const double step = FBM_TICK_FRAMES / (FBM_SWITCH_SECONDS * rate_hz);
  return fbm_clamp(position + (on ? step : -step), 0.0, 1.0);
}

#endif
