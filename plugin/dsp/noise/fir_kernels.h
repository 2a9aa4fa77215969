// The tail's FIR filter: three taps that place its zeros, and then a symmetric part.
#ifndef FBM_DSP_NOISE_FIR_KERNELS_H
#define FBM_DSP_NOISE_FIR_KERNELS_H

#include "dsp/simd/isa.h"

enum {
  FBM_FIR_TAPS = 32,
  FBM_FIR_MIDDLE = 14, // the tap that the symmetric part is mirrored about
};

typedef struct {
  float taps[FBM_FIR_TAPS];      // of the two parts together
  float symmetric[FBM_FIR_TAPS]; // 0 past twice the middle
  float zeros[3];
  uint32_t spacing; // 1, 2 or 4: of the symmetric part's taps, which are 0 in between
} FbmFir;

typedef struct {
  /// Writes a tick of out[n] = sum of taps[k] * in[n + k]. The first FBM_FIR_TAPS inputs belong to
  /// the tick before, and ring out through `old` unless that is null, so a change makes no step.
  void (*filter)(float* out, const float* in, const FbmFir* fir, const FbmFir* old);
} FbmFirKernels;

FBM_KERNEL_FAMILY(FbmFirKernels, fbm_fir_kernels)

#endif
