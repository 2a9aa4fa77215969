// One cycle of each of the LFO's shapes.
#ifndef FBM_DSP_MODULATION_LFO_SHAPE_H
#define FBM_DSP_MODULATION_LFO_SHAPE_H

#include "dsp/common.h"

/// The values of the `lfo_shape` port.
typedef enum {
  FBM_LFO_SINE,
  FBM_LFO_TRIANGLE,
  FBM_LFO_SAW,
  FBM_LFO_SQUARE,
} FbmLfoShape;

/// Returns a value from -1 to 1, for a phase from 0 up to 1. A step of the saw or the square takes
/// `edge` of a cycle, above 0, and ends where the ideal wave has its step; so a cycle starts at its
/// full value.
FBM_REALTIME double fbm_lfo_shape_value(FbmLfoShape shape, double phase, double edge);

#endif
