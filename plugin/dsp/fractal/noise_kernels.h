// Kernels that make white noise and colour it.
#ifndef FBM_DSP_FRACTAL_NOISE_KERNELS_H
#define FBM_DSP_FRACTAL_NOISE_KERNELS_H

#include "dsp/simd/isa.h"

enum {
  FBM_FIR_TAPS = 32
};

/// Writes the values of `count` cells from `first`, at unit variance. `count` is a multiple of 8.
typedef void (*FbmRandomKernel)(float* out, uint64_t key, uint32_t first, uint32_t count);

typedef struct {
  FbmRandomKernel gaussians;
  FbmRandomKernel white; // cheaper, and only nearly Gaussian; in multiples of 32

  /// Writes a tick of out[n] = sum of taps[k] * in[n + k]. The first FBM_FIR_TAPS inputs belong to
  /// the tick before, and ring out through `old_taps` unless that is null, so a change makes no
  /// step.
  void (*fir)(float* out, const float* in, const float* taps, const float* old_taps);

  /// Writes the sum of `count` rows of FBM_FIR_TAPS values, each times its weight.
  void (*combine)(float* out, const float* const* rows, const float* weights, uint32_t count);
} FbmNoiseKernels;

FBM_KERNEL_FAMILY(FbmNoiseKernels, fbm_noise_kernels)

#endif
