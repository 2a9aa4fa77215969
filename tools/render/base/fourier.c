#include "render/base/fourier.h"

#include "dsp/common.h"

enum {
  FINE_TWIDDLES = 64
};

static FbmComplex twiddle(size_t step, size_t half)
{
  const double angle = -FBM_PI * (double)step / (double)half;
  return (FbmComplex){cos(angle), sin(angle)};
}

static void reverse_bits(FbmComplex* x, size_t size)
{
  for (size_t i = 1, j = 0; i < size; ++i) {
    size_t bit = size / 2;
    for (; j & bit; bit /= 2) {
      j ^= bit;
    }
    j ^= bit;
    if (i < j) {
      const FbmComplex held = x[i];
      x[i] = x[j];
      x[j] = held;
    }
  }
}

// Each twiddle factor is the product of a coarse and a fine one. That is as exact as a full table,
// and needs only a small one.
static void join_halves(FbmComplex* x, size_t size, size_t half)
{
  const size_t fine_count = half < FINE_TWIDDLES ? half : FINE_TWIDDLES;
  FbmComplex fine[FINE_TWIDDLES];
  for (size_t i = 0; i < fine_count; ++i) {
    fine[i] = twiddle(i, half);
  }
  for (size_t first = 0; first < half; first += fine_count) {
    const FbmComplex coarse = twiddle(first, half);
    for (size_t start = first; start < size; start += 2 * half) {
      for (size_t i = 0; i < fine_count; ++i) {
        const FbmComplex even = x[start + i];
        const FbmComplex odd =
            fbm_complex_product(x[start + i + half], fbm_complex_product(coarse, fine[i]));
        x[start + i] = (FbmComplex){even.re + odd.re, even.im + odd.im};
        x[start + i + half] = (FbmComplex){even.re - odd.re, even.im - odd.im};
      }
    }
  }
}

void fbm_fourier(FbmComplex* x, size_t size)
{
  reverse_bits(x, size);
  for (size_t half = 1; half < size; half *= 2) {
    join_halves(x, size, half);
  }
}
