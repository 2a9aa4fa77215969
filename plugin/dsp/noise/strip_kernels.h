// Kernels that add any number of slow layers to a tick at once, each for a fraction of a row's
// cost.
#ifndef FBM_DSP_NOISE_STRIP_KERNELS_H
#define FBM_DSP_NOISE_STRIP_KERNELS_H

#include "dsp/fractal/row_kernels.h"

/// The most knots a frame that these layers may have: under one to a strip, however a position
/// rounds. A row of triangles has two to a cell.
#define FBM_STRIP_MAX_STEP (0.999F / 16.0F)

/// They add what the row kernels of the same names do, for up to FBM_MAX_LAYERS rows.
typedef struct {
  void (*splines)(float* out, const FbmRow* rows, uint32_t count, const float* blend);

  /// Lines for the first row, and triangles for the rest.
  void (*midpoints)(float* out, const FbmRow* rows, uint32_t count);
} FbmStripKernels;

FBM_KERNEL_FAMILY(FbmStripKernels, fbm_strip_kernels)

#endif
