// Welch's estimate of a power spectrum, in double precision. The window is sin^4, whose leakage
// falls by 30 dB an octave, so that it can measure the steepest slopes.
#ifndef FBM_TESTS_WELCH_H
#define FBM_TESTS_WELCH_H

#include <fftw3.h>

typedef struct {
  double rate_hz;
  size_t size;
  size_t filled;
  size_t segments;
  double* window;
  double* pending;
  double* windowed;
  double* sums;
  fftw_complex* bins;
  fftw_plan plan;
} Welch;

Welch welch_new(double rate_hz, size_t size);

void welch_free(Welch* welch);

void welch_add(Welch* welch, const float* x, size_t frames);

/// Returns a bin's share of the mean square. There are size / 2 + 1 of them.
double welch_bin_power(const Welch* welch, size_t bin);

double welch_bin_hz(const Welch* welch, size_t bin);

/// Returns the mean square from `low_hz` up to `high_hz`.
double welch_power(const Welch* welch, double low_hz, double high_hz);

#endif
