// A value that moves to its target in a straight line, and can be read at any time, ahead too.
#ifndef FBM_ENGINES_SYNTH_SLEW_H
#define FBM_ENGINES_SYNTH_SLEW_H

#include "dsp/common.h"

/// All zeros is at rest at 0.
typedef struct {
  double target;
  double slope; // the change in one frame
  int64_t arrival;
} FbmSlew;

static inline FbmSlew fbm_slew_at(double value)
{
  return (FbmSlew){.target = value};
}

static inline double fbm_slew_value(const FbmSlew* slew, int64_t time)
{
  return time >= slew->arrival ? slew->target
                               : slew->target - slew->slope * (double)(slew->arrival - time);
}

/// Starts a move from where it is at `time`.
static inline void fbm_slew_set_target(FbmSlew* slew, double target, int64_t time, uint32_t frames)
{
  const double slope = frames ? (target - fbm_slew_value(slew, time)) / frames : 0.0;
  *slew = (FbmSlew){target, slope, time + frames};
}

#endif
