// A stretch of the four lanes from the controls alone, for pictures.
#ifndef FBM_VIEWS_LANES_SKETCH_H
#define FBM_VIEWS_LANES_SKETCH_H

#include "dsp/curves/layer.h"
#include "ports/port.h"

typedef struct {
  const FbmPlugin* plugin; // the Modulator, CV or Drift
  const float* controls;   // legal values, by port index
  uint32_t seed;
  double beats_per_minute;
  double start_seconds;
  double seconds;
} FbmLaneSketch;

/// Returns how long a cell of the slowest layer lasts at a rate of 1. Eight of them make a good
/// picture.
double fbm_lane_sketch_cell_seconds(const FbmLaneSketch* sketch);

/// Writes what `value_1` to `value_4` would be at `count` evenly spaced times, at 48 kHz and with
/// `hold` off. Allocates, and returns false if it cannot.
bool fbm_lane_sketch(const FbmLaneSketch* sketch, FbmQuad* points, uint32_t count);

#endif
