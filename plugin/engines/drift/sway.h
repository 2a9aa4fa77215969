// Tremolo, pan and tone: each channel's gain and treble, at every frame of a tick.
#ifndef FBM_ENGINES_DRIFT_SWAY_H
#define FBM_ENGINES_DRIFT_SWAY_H

#include "dsp/curves/fade.h"
#include "dsp/curves/render.h"

typedef struct {
  float tremolo;
  float pan;
  float tone;
  float link; // the correlation of the channels
} FbmSwayDepths;

typedef struct {
  FbmIsa isa;
  FbmSwayDepths depths;
  bool still;                                    // this tick leaves the sound as it is
  float curves[FBM_LANE_COUNT][FBM_TICK_FRAMES]; // each channel's gain less 1, then added treble
  FbmQuad last;                                  // of those, at the last frame played
  FbmLaneFade fade;
  float smoothing; // of the low-pass whose rest is the treble
  float states[2];
} FbmSway;

FBM_REALTIME void fbm_sway_reset(FbmSway* sway, FbmIsa isa, double rate_hz);

/// Draws a tick from each channel's lanes, with depths that move over from `sway->depths`.
FBM_REALTIME void fbm_sway_draw(FbmSway* sway, const FbmCurveTick* left, const FbmCurveTick* right,
                                FbmSwayDepths depths);

/// Takes out the step between the last frame played and this one of the tick.
FBM_REALTIME void fbm_sway_fade_in(FbmSway* sway, uint32_t offset);

/// Works on both channels in place, from `offset` in the tick.
FBM_REALTIME void fbm_sway_apply(FbmSway* sway, float* const channels[2], uint32_t offset,
                                 uint32_t frames);

#endif
