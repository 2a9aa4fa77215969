#include "support/tone.h"

#include "dsp/common.h"

#include <complex.h>

// The partial's complex amplitude, through a sin^4 window.
static double complex project(const float* x, size_t frames, double cycles_a_frame)
{
  const double complex turn = cexp(-2.0 * FBM_PI * cycles_a_frame * (double complex)I);
  const double complex window_turn = cexp(FBM_PI / (double)frames * (double complex)I);
  double complex probe = 1.0;
  double complex window = 1.0;
  double complex sum = 0.0;
  for (size_t n = 0; n < frames; ++n, probe *= turn, window *= window_turn) {
    const double squared = cimag(window) * cimag(window);
    sum += (double)x[n] * squared * squared * probe;
  }
  return sum * (16.0 / 3.0) / (double)frames;
}

double tone_db(const float* x, size_t frames, double rate_hz, double hz)
{
  return 20.0 * log10(cabs(project(x, frames, hz / rate_hz)) * M_SQRT1_2);
}

double tone_cents(const float* x, size_t frames, double rate_hz, double hz)
{
  const double cycles = hz / rate_hz;
  const size_t lag = (size_t)(1.0 / cycles);
  const double complex moved = project(x + lag, frames - lag, cycles) /
                               project(x, frames - lag, cycles) *
                               cexp(-2.0 * FBM_PI * cycles * (double)lag * (double complex)I);
  return 1200.0 * log2(1.0 + carg(moved) / (2.0 * FBM_PI * cycles * (double)lag));
}

// In a sine, x[n - 1] + x[n + 1] = 2 cos(w) x[n].
double tone_sine_note(const float* x, size_t frames, double rate_hz)
{
  double sides = 0.0;
  double squares = 0.0;
  for (size_t n = 1; n + 1 < frames; ++n) {
    sides += ((double)x[n - 1] + (double)x[n + 1]) * (double)x[n];
    squares += (double)x[n] * (double)x[n];
  }
  return 69.0 + 12.0 * log2(acos(0.5 * sides / squares) / (2.0 * FBM_PI) * rate_hz / 440.0);
}
