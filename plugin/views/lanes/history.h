// The recent values of the four lanes, recorded from the plugin's control outputs.
#ifndef FBM_VIEWS_LANES_HISTORY_H
#define FBM_VIEWS_LANES_HISTORY_H

#include "views/lanes/sketch.h"
#include "views/pen.h"
#include "views/scene.h"

enum {
  FBM_HISTORY_SIZE = 512
};

typedef struct {
  double seconds;
  FbmQuad values;
} FbmLaneRecord;

/// All zero at first, and empty until a lane has moved.
typedef struct {
  FbmLaneRecord now;
  double idle_seconds; // since a lane last moved
  size_t count;
  FbmLaneRecord records[FBM_HISTORY_SIZE]; // oldest first
} FbmHistory;

/// Returns a sketch of the first few cells at the scene's settings. It points into the scene.
FbmLaneSketch fbm_lanes_preview(const FbmScene* scene);

/// Returns a lane's axis, which holds its range, and 0 to 1.
FbmAxis fbm_lanes_axis(const FbmScene* scene, uint32_t lane);

/// Returns the place of a value on that axis, from 0 to 1.
static inline double fbm_lanes_place(FbmAxis axis, float value)
{
  return fbm_clamp(fbm_axis_place(axis, value), 0.0, 1.0);
}

/// Whether a lane moves nothing, as one of Drift's whose depth is 0. It is drawn at rest, in grey.
bool fbm_lane_is_idle(const FbmScene* scene, uint32_t lane);

FbmColour fbm_lanes_colour(const FbmScene* scene, uint32_t lane);

/// Returns the part of a box that one lane is drawn in.
FbmBox fbm_lanes_row(FbmBox box, uint32_t lane);

/// Returns how far back the figures go.
double fbm_history_span_seconds(const FbmScene* scene);

/// Notes the scene's outputs, `seconds` after the last time. Returns whether the figures move.
bool fbm_history_advance(FbmHistory* history, const FbmScene* scene, double seconds);

/// Draws each lane in its row, with the present at the right.
void fbm_history_draw_lanes(const FbmHistory* history, const FbmPen* pen, FbmBox box,
                            const FbmScene* scene);

/// Draws lane 2 against lane 1, fading with age.
void fbm_history_draw_path(const FbmHistory* history, const FbmPen* pen, FbmBox box,
                           const FbmScene* scene);

#endif
