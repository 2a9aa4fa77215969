// Kernels that make white noise.
#ifndef FBM_DSP_FRACTAL_NOISE_KERNELS_H
#define FBM_DSP_FRACTAL_NOISE_KERNELS_H

#include "dsp/simd/isa.h"

/// Writes the values of `count` cells from `first`, at unit variance. `count` is a multiple of 8.
typedef void (*FbmRandomKernel)(float* out, uint64_t key, uint32_t first, uint32_t count);

typedef struct {
  FbmRandomKernel gaussians;
  FbmRandomKernel white; // cheaper, and only nearly Gaussian; in multiples of 32
} FbmNoiseKernels;

FBM_KERNEL_FAMILY(FbmNoiseKernels, fbm_noise_kernels)

#endif
