// Renders a tick of a curve at every frame. Each layer takes the cheapest method that is accurate
// at its speed: a straight line, the noise's row kernels, or frame by frame.
#ifndef FBM_DSP_CURVES_RENDER_H
#define FBM_DSP_CURVES_RENDER_H

#include "dsp/curves/curve.h"
#include "dsp/memory.h"

typedef struct {
  FBM_ALIGNED float samples[FBM_LANE_COUNT][FBM_TICK_FRAMES];
  bool straight; // all layers are straight lines: use `from` and `to`; `samples` is not written
  FbmQuad from;  // the sum of the straight layers at the tick's first frame
  FbmQuad to;    // and at the next tick's
} FbmCurveTick;

/// Renders the tick, through which time moves by `units_per_frame`. Unless `exact` is set, a spline
/// slow enough to be within 0.001 of its chord counts as straight.
FBM_REALTIME void fbm_curve_render(FbmCurve* curve, double units_per_frame, bool exact,
                                   FbmCurveTick* tick);

#endif
