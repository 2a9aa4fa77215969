// Smooths a discontinuity in the lanes: the size of the step is added to them, and ramps to zero.
#ifndef FBM_DSP_CURVES_FADE_H
#define FBM_DSP_CURVES_FADE_H

#include "dsp/curves/layer.h"

typedef struct {
  uint32_t length;
  uint32_t left; // frames to go
  FbmQuad step;
} FbmLaneFade;

static inline FbmLaneFade fbm_lane_fade(double rate_hz)
{
  return (FbmLaneFade){.length = (uint32_t)(FBM_FADE_SECONDS * rate_hz)};
}

/// `from` is where the lanes were, with any earlier fade in it.
static inline void fbm_lane_fade_start(FbmLaneFade* fade, FbmQuad from, FbmQuad to)
{
  fade->left = fade->length;
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    fade->step.lane[k] = from.lane[k] - to.lane[k];
  }
}

static inline void fbm_lane_fade_cancel(FbmLaneFade* fade)
{
  fade->left = 0;
}

/// Returns how much of the step is left `frames` from now, from 1 down to 0.
static inline float fbm_lane_fade_share(const FbmLaneFade* fade, uint32_t frames)
{
  return frames < fade->left ? (float)(fade->left - frames) / (float)fade->length : 0.0F;
}

static inline void fbm_lane_fade_advance(FbmLaneFade* fade, uint32_t frames)
{
  fade->left -= fbm_min_u32(frames, fade->left);
}

#endif
