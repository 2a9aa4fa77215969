// The two Fourier transforms of the wavetables: from a cycle to its harmonics, and back to a table.
//
// Both have eight times more points than harmonics, or more. So each splits into eight short
// transforms, one for every eighth point, which run side by side in a vector. That is several
// times as fast as a general FFT, and short enough for the audio thread.
#ifndef FBM_DSP_WAVETABLE_FOURIER_KERNELS_H
#define FBM_DSP_WAVETABLE_FOURIER_KERNELS_H

#include "dsp/memory.h"
#include "dsp/simd/isa.h"

enum {
  FBM_FOURIER_COLUMNS = 8,
  FBM_FOURIER_ROWS = 512,
  FBM_FOURIER_MAX_BITS = 13,
  FBM_FOURIER_MAX_POINTS = 1 << FBM_FOURIER_MAX_BITS,
  FBM_FOURIER_MAX_STEP = FBM_FOURIER_MAX_POINTS / FBM_FOURIER_COLUMNS,
};

typedef struct {
  float real[FBM_FOURIER_COLUMNS];
  float imaginary[FBM_FOURIER_COLUMNS];
} FbmFourierRow;

/// Constant tables, and working space. Angles count in 1 / FBM_FOURIER_MAX_POINTS of a turn.
typedef struct {
  FBM_ALIGNED FbmFourierRow rows[FBM_FOURIER_ROWS];
  float column_cosines[FBM_FOURIER_MAX_STEP + 1][FBM_FOURIER_COLUMNS]; // of step times column
  float column_sines[FBM_FOURIER_MAX_STEP + 1][FBM_FOURIER_COLUMNS];
  float cosines[FBM_FOURIER_MAX_POINTS];
  uint16_t bit_reversed[FBM_FOURIER_ROWS];
} FbmFourier;

static inline float fbm_fourier_sine(const FbmFourier* fourier, uint32_t angle)
{
  return fourier->cosines[(angle - FBM_FOURIER_MAX_POINTS / 4) % FBM_FOURIER_MAX_POINTS];
}

/// Harmonic k of x is c[k] = real[k] + i imaginary[k], where x[n] sums 2 Re(c[k] exp(2 pi i k n /
/// N)).
typedef struct {
  /// Finds harmonics 1 to FBM_FOURIER_ROWS of a cycle that has eight times as many points.
  void (*analyse)(FbmFourier* fourier, const float* cycle, float* real, float* imaginary);

  /// Writes 2^bits points, 16 or more, from harmonics 1 to `count`: an eighth as many at most.
  void (*synthesise)(FbmFourier* fourier, const float* real, const float* imaginary, uint32_t count,
                     uint32_t bits, float* points);
} FbmFourierKernels;

FBM_KERNEL_FAMILY(FbmFourierKernels, fbm_fourier_kernels)

#endif
