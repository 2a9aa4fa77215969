// A tick of a curve at every frame, each layer by the cheapest way that is true to it.
#ifndef FBM_DSP_CURVES_DRAW_H
#define FBM_DSP_CURVES_DRAW_H

#include "dsp/curves/curve.h"
#include "dsp/memory.h"

typedef struct {
  FBM_ALIGNED float samples[FBM_LANE_COUNT][FBM_TICK_FRAMES];
  bool straight; // every layer is, so `from` and `to` say all, and `samples` is not written
  FbmQuad from;  // the sum of the straight layers at the tick's first frame
  FbmQuad to;    // and at the next tick's
} FbmCurveTick;

/// Draws the tick, through which time moves by `units_per_frame`. Unless `exact` is set, a spline
/// slow enough to be within 0.001 of its chord counts as straight.
FBM_REALTIME void fbm_curve_draw(FbmCurve* curve, double units_per_frame, bool exact,
                                 FbmCurveTick* tick);

#endif
