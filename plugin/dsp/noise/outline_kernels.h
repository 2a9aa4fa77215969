// The outline of some slow layers through a tick, and the kernels that turn it into samples.
#ifndef FBM_DSP_NOISE_OUTLINE_KERNELS_H
#define FBM_DSP_NOISE_OUTLINE_KERNELS_H

#include "dsp/common.h"
#include "dsp/simd/isa.h"

#include <stdbool.h>

enum {
  FBM_STRIPS = 8,
  FBM_STRIP_FRAMES = FBM_TICK_FRAMES / FBM_STRIPS,
  FBM_OUTLINE_POWERS = 5, // one more than a cubic's, for a moving gain
  FBM_OUTLINE_HINGES = 64,
  FBM_OUTLINE_LAYERS = FBM_OUTLINE_HINGES / FBM_STRIPS,
};

/// Each strip is a polynomial in the frames since its start, plus its open hinges. A hinge is
/// size * max(start + frame, 0), cubed among cubics. Hinge i lies in strip i % FBM_STRIPS.
typedef struct {
  _Alignas(32) float power[FBM_OUTLINE_POWERS][FBM_STRIPS];
  float starts[FBM_OUTLINE_HINGES];
  float sizes[FBM_OUTLINE_HINGES];
  float size_changes[FBM_OUTLINE_HINGES]; // in a frame
  uint64_t open;                          // a bit for each hinge that counts
} FbmOutline;

/// Each adds an outline to a tick. The highest power and `size_changes` are read only if `moving`.
typedef struct {
  void (*cubics)(float* out, const FbmOutline* outline, bool moving);
  void (*lines)(float* out, const FbmOutline* outline, bool moving);
} FbmOutlineKernels;

FBM_KERNEL_FAMILY(FbmOutlineKernels, fbm_outline_kernels)

#endif
