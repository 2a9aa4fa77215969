// A gain that moves to its target frame by frame, the same however the frames are grouped.
#ifndef FBM_DSP_RAMP_H
#define FBM_DSP_RAMP_H

#include "dsp/common.h"

#include <stdbool.h>

typedef enum {
  FBM_RAMP_STRAIGHT, // to follow a control from tick to tick
  FBM_RAMP_EASED,    // to fade in or out
} FbmRampShape;

typedef struct {
  FbmRampShape shape;
  uint32_t length; // frames that a move takes
  uint32_t left;   // frames to go
  float start;
  float target;
  bool flat; // `gains` holds the target throughout
  float gains[FBM_TICK_FRAMES];
} FbmRamp;

void fbm_ramp_init(FbmRamp* ramp, FbmRampShape shape, uint32_t length);

/// Sets up the fade that switches a sound on and off: quick, but with no click.
void fbm_ramp_init_gate(FbmRamp* ramp, double rate_hz);

FBM_REALTIME void fbm_ramp_snap(FbmRamp* ramp, float value);

// The slow paths of the two inline functions below. Call those instead.
FBM_REALTIME void fbm_ramp_start(FbmRamp* ramp, float target);
FBM_REALTIME void fbm_ramp_move(FbmRamp* ramp, uint32_t frames);

/// Starts a move from where the ramp is, unless it has this target already.
static inline void fbm_ramp_set_target(FbmRamp* ramp, float target)
{
  if (target != ramp->target) {
    fbm_ramp_start(ramp, target);
  }
}

/// Returns the gains of the next frames, a tick at most. Valid until the next call.
static inline const float* fbm_ramp_next(FbmRamp* ramp, uint32_t frames)
{
  if (!ramp->flat) {
    fbm_ramp_move(ramp, frames);
  }
  return ramp->gains;
}

static inline bool fbm_ramp_rests_at(const FbmRamp* ramp, float value)
{
  return ramp->left == 0 && ramp->target == value;
}

#endif
