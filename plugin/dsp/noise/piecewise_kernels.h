// The sum of some slow layers through a tick, as a piecewise polynomial, and the kernels that
// evaluate it. strip_kernels.c builds it.
#ifndef FBM_DSP_NOISE_PIECEWISE_KERNELS_H
#define FBM_DSP_NOISE_PIECEWISE_KERNELS_H

#include "dsp/common.h"
#include "dsp/simd/isa.h"

#include <stdbool.h>

enum {
  FBM_STRIPS = 8,
  FBM_STRIP_FRAMES = FBM_TICK_FRAMES / FBM_STRIPS,
  FBM_PIECEWISE_POWERS = 5, // one more than a cubic's, for a moving gain
  FBM_PIECEWISE_HINGES = 128,
  FBM_PIECEWISE_LAYERS = FBM_PIECEWISE_HINGES / FBM_STRIPS,
};

/// A tick is cut into strips. Each is a polynomial in the frames since its start, plus a hinge (a
/// truncated power) for each layer that passes a knot in it: size * max(start + frame, 0)^degree.
/// Hinge i lies in strip i % FBM_STRIPS.
typedef struct {
  _Alignas(32) float power[FBM_PIECEWISE_POWERS][FBM_STRIPS];
  float starts[FBM_PIECEWISE_HINGES];
  float sizes[FBM_PIECEWISE_HINGES];
  float size_changes[FBM_PIECEWISE_HINGES]; // in a frame
  uint64_t open[FBM_PIECEWISE_HINGES / 64]; // a bit for each hinge that counts
} FbmPiecewise;

/// Each adds the curve to a tick. The highest power and `size_changes` are read only if `moving`.
typedef struct {
  void (*cubics)(float* out, const FbmPiecewise* curve, bool moving);
  void (*lines)(float* out, const FbmPiecewise* curve, bool moving);
} FbmPiecewiseKernels;

FBM_KERNEL_FAMILY(FbmPiecewiseKernels, fbm_piecewise_kernels)

#endif
