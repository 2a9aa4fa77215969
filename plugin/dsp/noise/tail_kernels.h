// Kernels that measure layers for the tail, and fit its filter. tail.c explains the method.
#ifndef FBM_DSP_NOISE_TAIL_KERNELS_H
#define FBM_DSP_NOISE_TAIL_KERNELS_H

#include "dsp/fractal/octaves.h"
#include "dsp/noise/fir_kernels.h"
#include "dsp/noise/spectrum.h"

enum {
  FBM_TAIL_POINTS = 24,                  // frequencies at which the filter is fitted
  FBM_TAIL_COSINES = FBM_FIR_MIDDLE + 1, // free taps of its symmetric part
};

/// What depends only on the sample rate.
typedef struct {
  uint32_t spacing;                            // of the symmetric part's taps
  float frequency[FBM_TAIL_POINTS];            // cycles a frame at which the layers are measured
  float zero[FBM_ORDERS][FBM_TAIL_POINTS];     // (2 pi frequency)^(2 order)
  float difference[FBM_TAIL_POINTS];           // the power gain of a first difference
  float solver[FBM_TAIL_POINTS][FBM_FIR_TAPS]; // from amplitudes to the symmetric part's taps
} FbmTailFit;

/// The densities to be summed, each one order of a layer.
typedef struct {
  uint32_t count;
  double at_zero[FBM_ORDERS]; // each order's sum at 0 Hz, with its zero divided out
  const float* at_points[FBM_ORDERS * FBM_MAX_LAYERS];
  float scales[FBM_ORDERS * FBM_MAX_LAYERS];
} FbmTailMix;

typedef struct {
  /// Writes one order's density at the points, for a layer of this many frames a cell, which is 8.9
  /// at most.
  void (*measure)(const FbmTailFit* fit, const FbmSpectrum* spectrum, uint32_t order,
                  double frames_per_cell, float* density);

  /// Completes a filter whose zeros are set: fits its symmetric part to what they leave of the mix.
  void (*design)(const FbmTailFit* fit, const FbmTailMix* mix, FbmFir* fir);
} FbmTailKernels;

FBM_KERNEL_FAMILY(FbmTailKernels, fbm_tail_kernels)

#endif
