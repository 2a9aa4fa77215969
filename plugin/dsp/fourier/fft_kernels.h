// The passes of an inverse Stockham FFT, which sorts as it goes and so needs no bit reversal.
#ifndef FBM_DSP_FOURIER_FFT_KERNELS_H
#define FBM_DSP_FOURIER_FFT_KERNELS_H

#include "dsp/common.h"
#include "dsp/simd/isa.h"

/// Complex numbers, with their real and imaginary parts in separate arrays.
typedef struct {
  float* re;
  float* im;
} FbmComplexArray;

typedef struct {
  /// The first pass. `twiddles` holds, for k from 1 to 7, the cosines and then the sines of
  /// 2 pi k p / size, for each p below size / 8.
  void (*radix8)(FbmComplexArray out, FbmComplexArray in, const float* twiddles, uint32_t size);

  /// A later pass over `stride` interleaved transforms of `length`. `twiddles` holds, for each p
  /// below length / 4, the cosine and sine of 2 pi k p / length for k from 1 to 3.
  void (*radix4)(FbmComplexArray out, FbmComplexArray in, const float* twiddles, uint32_t length,
                 uint32_t stride);

  /// The last pass, where a factor of two is left over. It works in place.
  void (*radix2)(FbmComplexArray data, uint32_t size);
} FbmFftKernels;

FBM_KERNEL_FAMILY(FbmFftKernels, fbm_fft_kernels)

#endif
