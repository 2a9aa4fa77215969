#include "views/lanes/sketch.h"

#include "dsp/curves/lanes.h"
#include "dsp/curves/shape.h"
#include "ports/cv.h"
#include "ports/drift.h"
#include "ports/lane_settings.h"

#include <stdlib.h>

#define RATE_HZ 48000.0

static const FbmLanePorts* lane_ports(const FbmLaneSketch* sketch)
{
  return sketch->plugin == &fbm_cv_plugin ? &fbm_cv_lane_ports : &fbm_mod_lane_ports;
}

static FbmLaneMotion motion_of(const FbmLaneSketch* sketch)
{
  return sketch->plugin == &fbm_drift_plugin
             ? fbm_drift_lane_motion(sketch->controls, sketch->seed)
             : fbm_lane_motion(lane_ports(sketch), sketch->controls, sketch->seed);
}

double fbm_lane_sketch_cell_seconds(const FbmLaneSketch* sketch)
{
  const FbmLaneMotion motion = motion_of(sketch);
  return motion.cell_beats > 0.0 ? motion.cell_beats * 60.0 / sketch->beats_per_minute
                                 : 1.0 / motion.frequency_hz;
}

bool fbm_lane_sketch(const FbmLaneSketch* sketch, FbmQuad* points, uint32_t count)
{
  FbmLanes* lanes = calloc(1, sizeof(FbmLanes));
  if (!lanes) {
    return false;
  }
  const bool is_drift = sketch->plugin == &fbm_drift_plugin;
  FbmLaneMotion motion = motion_of(sketch);
  motion.hold = false;
  fbm_lanes_init(lanes, RATE_HZ, fbm_isa_choose());
  fbm_lanes_seek(lanes, motion,
                 is_drift ? (FbmQuad){{1, 1, 1, 1}}
                          : fbm_lane_rates(lane_ports(sketch), sketch->controls),
                 (FbmInstant){.beats_per_frame = sketch->beats_per_minute / (60.0 * RATE_HZ)});
  FbmLaneShape shapes[FBM_LANE_COUNT];
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    shapes[k] = is_drift ? fbm_lane_even_shape()
                         : fbm_lane_shape(lane_ports(sketch), sketch->controls,
                                          fbm_lanes_curve(lanes, k), k);
  }
  for (uint32_t n = 0; n < count; ++n) {
    const double seconds = sketch->start_seconds + sketch->seconds * n / count;
    const FbmQuad sums = fbm_lanes_read(lanes, seconds * RATE_HZ);
    for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
      points[n].lane[k] = fbm_lane_value(&shapes[k], sums.lane[k]);
    }
  }
  free(lanes);
  return true;
}
