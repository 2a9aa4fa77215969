// A tick of the four lanes' values, at every frame.
#ifndef FBM_ENGINES_CV_TRACE_H
#define FBM_ENGINES_CV_TRACE_H

#include "dsp/curves/controls.h"
#include "dsp/curves/draw.h"

/// Where a lane's last tick ended, before and after shaping, if it was drawn as one line.
typedef struct {
  float sum; // NaN if it was not
  float value;
} FbmChordEnd;

typedef struct {
  FbmLaneShape shapes[FBM_LANE_COUNT];
  FbmCurveTick tick; // its samples are the values
  FbmChordEnd chord_ends[FBM_LANE_COUNT];
} FbmTrace;

/// Draws the player's tick. With `glides` set, the shapes move over from those of the last one.
FBM_REALTIME void fbm_trace_draw(FbmTrace* trace, FbmPlayer* player, const FbmLaneShape* shapes,
                                 bool glides);

#endif
