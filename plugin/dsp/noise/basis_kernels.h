// Kernels that add a layer of the bases `ridged`, `band` and `perlin` to a tick of samples.
#ifndef FBM_DSP_NOISE_BASIS_KERNELS_H
#define FBM_DSP_NOISE_BASIS_KERNELS_H

#include "dsp/fractal/row_kernels.h"

/// A tuned layer's carrier through one tick.
typedef struct {
  uint32_t phase;             // in 2^-32 of a cycle
  uint32_t step;              // the same, a frame
  float tone;                 // its own peak, at the first frame
  float tone_change;          // from there to the next tick
  const float* second_values; // like the row's, for the other curve; null if there is no noise
} FbmCarrier;

typedef struct {
  /// The mean of |curve| less |curve| itself, where `curve` is the row's spline at a gain of 1.
  void (*ridges)(float* out, const float* curve, const FbmRow* row);

  /// Gradient noise whose slopes at the knots are the values.
  void (*gradients)(float* out, const FbmRow* row);

  /// tone * sine.
  void (*tone)(float* out, const FbmCarrier* carrier);

  /// (tone + first) * sine + second * cosine.
  void (*band)(float* out, const FbmCarrier* carrier, const float* first, const float* second);
} FbmBasisKernels;

FBM_KERNEL_FAMILY(FbmBasisKernels, fbm_basis_kernels)

#endif
