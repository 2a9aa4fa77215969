// A complex FFT on the vector paths, which gives the same bits on each. KissFFT is five times
// slower, and the Ambience spends a third of its time here.
#ifndef FBM_DSP_FOURIER_FFT_H
#define FBM_DSP_FOURIER_FFT_H

#include "dsp/common.h"
#include "dsp/fourier/fft_kernels.h"

#include <stddef.h>

enum {
  FBM_FFT_MIN_SIZE = 64
};

typedef struct {
  uint32_t size; // a power of two, from FBM_FFT_MIN_SIZE
  FbmIsa isa;
  float* twiddles;
  FbmComplexArray data; // the input, and then the output; each part has room for one more value
  FbmComplexArray work;
} FbmFft;

/// Returns how many floats fbm_fft_init() needs.
size_t fbm_fft_memory(uint32_t size);

/// `memory` starts on a cache line, and stays the caller's.
void fbm_fft_init(FbmFft* fft, uint32_t size, FbmIsa isa, float* memory);

/// Replaces `data` with x[n] = sum of X[k] e^(2 pi i k n / size). The pointers in `data` may
/// change.
FBM_REALTIME void fbm_fft_inverse(FbmFft* fft);

/// Likewise with a negative exponent. Neither direction divides by the size.
FBM_REALTIME void fbm_fft_forward(FbmFft* fft);

#endif
