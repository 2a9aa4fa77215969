// What the controls of the Modulator, CV and Drift mean for their lanes.
#ifndef FBM_DSP_CURVES_CONTROLS_H
#define FBM_DSP_CURVES_CONTROLS_H

#include "dsp/curves/kernels.h"
#include "dsp/curves/player.h"
#include "ports/port.h"

/// Port indices. Those from `basis` on are FBM_NO_PORT in Drift.
typedef struct {
  int32_t hurst;
  int32_t lacunarity;
  int32_t octaves;
  int32_t frequency;
  int32_t sync;
  int32_t basis;
  int32_t loop_beats;
  int32_t hold;
  int32_t spread;
  int32_t depth;
  int32_t steps;
  int32_t min_1; // the other lanes' follow
  int32_t max_1;
} FbmLanePorts;

FbmLanePorts fbm_lane_ports(const FbmPlugin* plugin);

/// `controls` holds legal values, by port index.
FBM_REALTIME FbmLaneMotion fbm_lane_motion(const FbmLanePorts* ports, const float* controls,
                                           uint32_t seed);

FBM_REALTIME FbmLaneShape fbm_lane_shape(const FbmLanePorts* ports, const float* controls,
                                         const FbmCurve* curve, uint32_t lane);

/// Returns the shape that fills 0 to 1 evenly, which is that of Drift's lanes.
static inline FbmLaneShape fbm_lane_even_shape(void)
{
  return (FbmLaneShape){.spread = 1.0F, .depth = 1.0F, .centre = 0.5F, .max = 1.0F};
}

/// Returns the value of a lane whose sum is `sum`.
FBM_REALTIME float fbm_lane_value(const FbmLaneShape* shape, float sum);

static inline float fbm_lane_centre(const FbmLaneShape* shape)
{
  return shape->min + shape->centre * (shape->max - shape->min);
}

static inline float fbm_lane_clamp(const FbmLaneShape* shape, float value)
{
  return (float)(shape->min < shape->max ? fbm_clamp(value, shape->min, shape->max)
                                         : fbm_clamp(value, shape->max, shape->min));
}

#endif
