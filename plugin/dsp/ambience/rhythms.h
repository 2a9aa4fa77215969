// Steady rhythms in the bands' levels: a rotor, an engine, a cricket's pulses.
#ifndef FBM_DSP_AMBIENCE_RHYTHMS_H
#define FBM_DSP_AMBIENCE_RHYTHMS_H

#include "dsp/ambience/context.h"

typedef struct {
  FbmStepClock clocks[FBM_MAX_RHYTHMS]; // in cells of the smooth noise that gives the jitter
  FbmKey keys[FBM_MAX_RHYTHMS];
  float power[FBM_BANDS]; // at the current step, with a mean of 1
} FbmRhythms;

/// Prepares for fbm_rhythms_advance() to reach `step`.
FBM_REALTIME void fbm_rhythms_seek(FbmRhythms* rhythms, const FbmAmbienceContext* context,
                                   int64_t step);

FBM_REALTIME void fbm_rhythms_advance(FbmRhythms* rhythms, const FbmAmbienceContext* context);

/// Returns the frame on which the first rhythm begins the cycle that, but for its jitter, would
/// begin nearest to `frames`. Both count from the current step.
FBM_REALTIME int64_t fbm_rhythms_nearest_beat(const FbmRhythms* rhythms,
                                              const FbmAmbienceContext* context, int64_t frames);

#endif
