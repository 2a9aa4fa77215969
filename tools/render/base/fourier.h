// The Fourier transform in double precision, in place, for lengths that are powers of two.
#ifndef FBM_RENDER_FOURIER_H
#define FBM_RENDER_FOURIER_H

#include <stddef.h>

typedef struct {
  double re;
  double im;
} FbmComplex;

static inline FbmComplex fbm_complex_product(FbmComplex a, FbmComplex b)
{
  return (FbmComplex){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

/// Replaces x[k] by the sum of x[n] exp(-2 pi i k n / size). `size` is a power of two.
void fbm_fourier(FbmComplex* x, size_t size);

#endif
