// Kernels that add one layer's curve to a tick of samples. A row is the run of lattice values that
// the layer passes in that tick.
#ifndef FBM_DSP_FRACTAL_ROW_KERNELS_H
#define FBM_DSP_FRACTAL_ROW_KERNELS_H

#include "dsp/simd/isa.h"

/// The most cells a frame that a row may travel: then 8 frames touch at most two cells.
#define FBM_ROW_MAX_STEP (1.0 / 7.0)

enum {
  FBM_ROW_BEHIND = 3, // lattice values that a kernel reads before the row's first cell
  FBM_ROW_SPAN = 32,  // lattice values that it reads in all
};

/// One layer through one tick.
typedef struct {
  const float* values; // of the lattice; [0] is the cell that the tick starts in
  float phase;         // how far into that cell, 0 to 1
  float step;          // cells a frame
  float gain;          // at the first frame
  float gain_change;   // from there to the next tick
} FbmRow;

typedef struct {
  /// A cubic B-spline over the values, each first mixed with the two before it by `blend`,
  /// unless that is null.
  void (*spline)(float* out, const FbmRow* row, const float* blend);

  /// Straight lines between the values.
  void (*lines)(float* out, const FbmRow* row);

  /// A triangle in each cell, as high as its value.
  void (*triangles)(float* out, const FbmRow* row);
} FbmRowKernels;

FBM_KERNEL_FAMILY(FbmRowKernels, fbm_row_kernels)

#endif
