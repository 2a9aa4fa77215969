// Tremolo, pan and tone: each channel's gain and treble, at every frame of a tick.
#ifndef FBM_ENGINES_DRIFT_TREMOLO_PAN_TONE_H
#define FBM_ENGINES_DRIFT_TREMOLO_PAN_TONE_H

#include "dsp/curves/fade.h"
#include "dsp/curves/render.h"

typedef struct {
  float tremolo;
  float pan;
  float tone;
  float correlation; // of the channels
} FbmTremoloPanToneDepths;

typedef struct {
  FbmIsa isa;
  FbmTremoloPanToneDepths depths;
  bool off;                                      // this tick leaves the sound as it is
  float curves[FBM_LANE_COUNT][FBM_TICK_FRAMES]; // each channel's gain less 1, then added treble
  FbmQuad last;                                  // of those, at the last frame played
  FbmLaneFade fade;
  float smoothing; // of the low-pass; the treble is what it takes away
  float states[2];
} FbmTremoloPanTone;

FBM_REALTIME void fbm_tremolo_pan_tone_reset(FbmTremoloPanTone* effect, FbmIsa isa, double rate_hz);

/// Fills `curves` for a tick from each channel's lanes, with depths that ramp from
/// `effect->depths`.
FBM_REALTIME void fbm_tremolo_pan_tone_plan(FbmTremoloPanTone* effect, const FbmCurveTick* left,
                                            const FbmCurveTick* right,
                                            FbmTremoloPanToneDepths depths);

/// Takes out the step between the last frame played and this one of the tick.
FBM_REALTIME void fbm_tremolo_pan_tone_smooth_jump(FbmTremoloPanTone* effect, uint32_t offset);

/// Works on both channels in place, from `offset` in the tick.
FBM_REALTIME void fbm_tremolo_pan_tone_apply(FbmTremoloPanTone* effect, float* const channels[2],
                                             uint32_t offset, uint32_t frames);

#endif
