// What animates a texture: gusts, waves, a stray to the sides and the warp, all read from one
// clock. Each is a function of that clock's position. A motion may be copied.
#ifndef FBM_DSP_MOTION_MOTION_H
#define FBM_DSP_MOTION_MOTION_H

#include "dsp/motion/wander.h"
#include "dsp/noise/settings.h"

typedef struct {
  double rate_hz;
  FbmPosition clock; // at the current tick's start; a cell is one gust or wave
  FbmKey waves_key;
  FbmKey warp_key;
  FbmWander gusts;
  FbmWander heights; // the gusts' slow layers, read once a wave
  FbmWander pan;
} FbmMotion;

/// What the motion does to the sound by the end of a tick.
typedef struct {
  double gain; // of the level and of the grain rate
  double hurst_change;
  double cutoff_ratio;
  double pan;   // -1 is left, 1 right
  FbmWarp warp; // through the tick
} FbmMotionSway;

static inline bool fbm_motion_is_on(const FbmMotionSettings* settings)
{
  return settings->level + settings->colour + settings->cutoff + settings->pan + settings->warp >
         0.0F;
}

/// Takes new random values, and leaves the clock as it is.
FBM_REALTIME void fbm_motion_seed(FbmMotion* motion, uint32_t seed);

/// Returns where the clock would be after these frames, which may be negative.
static inline FbmPosition fbm_motion_clock_after(const FbmMotion* motion,
                                                 const FbmMotionSettings* settings, int64_t frames)
{
  const uint64_t stride = fbm_stride((double)settings->rate_hz / motion->rate_hz);
  return fbm_position_add(motion->clock, fbm_position_travel(stride, frames));
}

FBM_REALTIME FbmMotionSway fbm_motion_sway(FbmMotion* motion, const FbmMotionSettings* settings);

#endif
