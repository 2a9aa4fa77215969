// Kernels that render a lane's sum and turn it into its output.
#ifndef FBM_DSP_CURVES_KERNELS_H
#define FBM_DSP_CURVES_KERNELS_H

#include "dsp/fractal/row_kernels.h"

#include <stdbool.h>

enum {
  FBM_FAST_FRAMES = 32 // at half a cell a frame, these still lie within one row's values
};

/// How a sum of unit variance becomes a lane's value.
typedef struct {
  float plain_scale; // turns it into the plain sum, which is clamped to -1 ... 1
  float spread;      // from the plain sum at 0 to the Gaussian CDF at 1
  float depth;
  float centre; // as a share of the way from `min` to `max`
  float steps;  // below 2 is off
  float min;
  float max;
} FbmLaneShape;

typedef struct {
  /// Shapes sums into values, in place. `count` is a multiple of 16, except on the plain path.
  void (*shape)(float* values, const FbmLaneShape* shape, uint32_t count);

  /// Adds FBM_FAST_FRAMES of a row's spline, at up to half a cell a frame.
  void (*fast_spline)(float* out, const FbmRow* row);

  /// Writes a tick of the straight line that would reach `to` at the next.
  void (*line)(float* out, float from, float to);

  /// Copies samples, and returns whether all are from `low` to `high`.
  bool (*copy_within)(float* out, const float* in, float low, float high, uint32_t frames);

  /// Returns how many samples are above `threshold`.
  uint32_t (*count_above)(const float* in, float threshold, uint32_t frames);
} FbmLaneKernels;

FBM_KERNEL_FAMILY(FbmLaneKernels, fbm_lane_kernels)

#endif
