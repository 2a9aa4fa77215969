// The Fourier transform in double precision.
#ifndef FBM_RENDER_FOURIER_H
#define FBM_RENDER_FOURIER_H

#include <stddef.h>

typedef struct {
  double re;
  double im;
} FbmComplex;

/// Replaces x[k] by the sum of x[n] exp(-2 pi i k n / size). `size` is a power of two.
void fbm_fourier(FbmComplex* x, size_t size);

#endif
