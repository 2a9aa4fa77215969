#include "dsp/fourier/fft.h"

// Arrays a power of two apart would compete for the same few lines of the cache.
enum {
  PADDING = 80
};

static size_t first_pass_twiddles(uint32_t size)
{
  return 14 * (size_t)(size / 8);
}

size_t fbm_fft_memory(uint32_t size)
{
  return 4 * ((size_t)size + PADDING) + 2 * (size_t)size + PADDING;
}

void fbm_fft_init(FbmFft* fft, uint32_t size, FbmIsa isa, float* memory)
{
  const size_t part = (size_t)size + PADDING;
  float* next = memory + 4 * part;
  *fft = (FbmFft){size, isa, next, {memory, memory + part}, {memory + 2 * part, memory + 3 * part}};
  for (uint32_t k = 1; k < 8; ++k, next += size / 4) {
    for (uint32_t p = 0; p < size / 8; ++p) {
      const double angle = 2.0 * FBM_PI * k * p / size;
      next[p] = (float)cos(angle);
      next[size / 8 + p] = (float)sin(angle);
    }
  }
  for (uint32_t length = size / 8; length >= 4; length /= 4) {
    for (uint32_t p = 0; p < length / 4; ++p) {
      for (uint32_t k = 1; k < 4; ++k) {
        const double angle = 2.0 * FBM_PI * k * p / length;
        *next++ = (float)cos(angle);
        *next++ = (float)sin(angle);
      }
    }
  }
}

static void swap_arrays(FbmFft* fft)
{
  const FbmComplexArray written = fft->work;
  fft->work = fft->data;
  fft->data = written;
}

void fbm_fft_inverse(FbmFft* fft)
{
  const FbmFftKernels* kernels = fbm_fft_kernels(fft->isa);
  kernels->radix8(fft->work, fft->data, fft->twiddles, fft->size);
  swap_arrays(fft);
  const float* twiddles = fft->twiddles + first_pass_twiddles(fft->size);
  uint32_t length = fft->size / 8;
  for (; length >= 4; length /= 4) {
    kernels->radix4(fft->work, fft->data, twiddles, length, fft->size / length);
    swap_arrays(fft);
    twiddles += 6 * (length / 4);
  }
  if (length == 2) {
    kernels->radix2(fft->data, fft->size);
  }
}

void fbm_fft_forward(FbmFft* fft)
{
  // Exchanging the real and imaginary parts, before and after, reverses a transform's direction.
  fft->data = (FbmComplexArray){fft->data.im, fft->data.re};
  fbm_fft_inverse(fft);
  fft->data = (FbmComplexArray){fft->data.im, fft->data.re};
}
