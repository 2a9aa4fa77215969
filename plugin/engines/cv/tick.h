// A tick of the four lanes' values, at every frame.
#ifndef FBM_ENGINES_CV_TICK_H
#define FBM_ENGINES_CV_TICK_H

#include "dsp/curves/lanes.h"
#include "dsp/curves/render.h"
#include "dsp/curves/shape.h"

/// Where a lane's last tick ended, before and after shaping, if it was interpolated linearly.
typedef struct {
  float sum; // NaN if it was not
  float value;
} FbmLineEnd;

typedef struct {
  FbmLaneShape shapes[FBM_LANE_COUNT];
  FbmCurveTick lanes; // after shaping, so its samples are the outputs
  FbmLineEnd line_ends[FBM_LANE_COUNT];
} FbmCvTick;

/// With `glides` set, the shapes crossfade from those of the last tick.
FBM_REALTIME void fbm_cv_tick_render(FbmCvTick* tick, FbmLanes* lanes, const FbmLaneShape* shapes,
                                     bool glides);

#endif
