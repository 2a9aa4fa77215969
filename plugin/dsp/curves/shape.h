// Turns one value of a lane's sum into its output, as the kernels do for a whole tick.
#ifndef FBM_DSP_CURVES_SHAPE_H
#define FBM_DSP_CURVES_SHAPE_H

#include "dsp/common.h"
#include "dsp/curves/kernels.h"

/// Returns the shape that fills 0 to 1 evenly, which is that of Drift's lanes.
static inline FbmLaneShape fbm_lane_even_shape(void)
{
  return (FbmLaneShape){.spread = 1.0F, .depth = 1.0F, .centre = 0.5F, .max = 1.0F};
}

/// Returns the value of a lane whose sum is `sum`.
static inline float fbm_lane_value(const FbmLaneShape* shape, float sum)
{
  fbm_lane_kernels(FBM_ISA_PLAIN)->shape(&sum, shape, 1);
  return sum;
}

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
