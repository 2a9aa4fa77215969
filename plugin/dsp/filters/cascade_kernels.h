// Stereo filters of the eighth order: four state-variable sections in series.
//
// Each section has a vector element, and takes what the one before it made a frame earlier, so that
// all work at once. That delays the sound by a frame for each section after the first.
#ifndef FBM_DSP_FILTERS_CASCADE_KERNELS_H
#define FBM_DSP_FILTERS_CASCADE_KERNELS_H

#include "dsp/simd/isa.h"

#include <stdbool.h>

enum {
  FBM_CASCADE_SECTIONS = 4,
  FBM_CASCADE_ELEMENTS = 2 * FBM_CASCADE_SECTIONS, // the left channel's, and then the right's
};

// A section has the states `band` and `low`. With e = input - low, one frame is:
//   output = OUT_ERROR e + OUT_BAND band + OUT_LOW low
//   band  += CROSS e + BAND_LOSS band
//   low   += CROSS band + LOW_GAIN e
// Adding small changes to the states keeps floats accurate at a cutoff far below the rate.
typedef enum {
  FBM_CASCADE_CROSS,
  FBM_CASCADE_BAND_LOSS,
  FBM_CASCADE_LOW_GAIN,
  FBM_CASCADE_OUT_ERROR,
  FBM_CASCADE_OUT_BAND,
  FBM_CASCADE_OUT_LOW,
  FBM_CASCADE_COEFFICIENTS
} FbmCascadeCoefficient;

typedef struct {
  float coefficients[FBM_CASCADE_COEFFICIENTS][FBM_CASCADE_ELEMENTS];
} FbmCascadeDesign;

/// All zero is an empty filter.
typedef struct {
  float band[FBM_CASCADE_ELEMENTS];
  float low[FBM_CASCADE_ELEMENTS];
  float output[FBM_CASCADE_ELEMENTS];
} FbmCascadeState;

typedef struct {
  FbmCascadeState state;
  FbmCascadeDesign design;     // at the tick's end
  FbmCascadeDesign old_design; // at its start, if `moving`
  bool moving;
} FbmCascadeFilter;

/// Each filters a tick in place. A moving design is interpolated linearly, which is stable.
typedef struct {
  void (*one)(FbmCascadeFilter* cascade, float* left, float* right);

  /// Two in series, for little more than the cost of one.
  void (*two)(FbmCascadeFilter* first, FbmCascadeFilter* second, float* left, float* right);
} FbmCascadeKernels;

FBM_KERNEL_FAMILY(FbmCascadeKernels, fbm_cascade_kernels)

#endif
