// The slow modulation of a texture: gusts, waves, a wandering pan, and the warp of its pitch. All
// are functions of one clock's position, so a seek needs no history. An FbmMotion may be copied.
#ifndef FBM_DSP_MOTION_MOTION_H
#define FBM_DSP_MOTION_MOTION_H

#include "dsp/motion/settings.h"
#include "dsp/motion/wander.h"
#include "dsp/motion/waves.h"
#include "dsp/noise/plan.h"

typedef struct {
  double rate_hz;
  FbmPosition clock; // at the current tick's start; a cell is one gust or wave
  FbmWaveKeys wave_keys;
  FbmKey warp_key;
  FbmWander gusts;
  FbmWander heights; // of the waves: the gusts' slow layers, read once a wave
  FbmWander pan;
} FbmMotion;

/// What the motion does to the sound by the end of a tick.
typedef struct {
  double gain; // of the level and of the grain rate
  double hurst_change;
  double cutoff_ratio;
  double pan;   // -1 is left, 1 right
  FbmWarp warp; // through the tick
} FbmModulation;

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

/// Returns the modulation for the tick that starts at the clock, and does not move the clock.
FBM_REALTIME FbmModulation fbm_motion_modulation(FbmMotion* motion,
                                                 const FbmMotionSettings* settings);

#endif
