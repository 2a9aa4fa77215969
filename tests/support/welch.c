#include "support/welch.h"

#include "support/test.h"

#include <string.h>

Welch welch_new(double rate_hz, size_t size)
{
  Welch welch = {
      .rate_hz = rate_hz,
      .size = size,
      .window = non_null(calloc(size, sizeof(double))),
      .pending = non_null(calloc(size, sizeof(double))),
      .sums = non_null(calloc(size / 2 + 1, sizeof(double))),
      .windowed = non_null(fftw_alloc_real(size)),
      .bins = non_null(fftw_alloc_complex(size / 2 + 1)),
  };
  welch.plan = fftw_plan_dft_r2c_1d((int)size, welch.windowed, welch.bins, FFTW_ESTIMATE);
  for (size_t n = 0; n < size; ++n) {
    welch.window[n] = pow(sin(FBM_PI * (double)n / (double)size), 4.0);
  }
  return welch;
}

void welch_free(Welch* welch)
{
  fftw_destroy_plan(welch->plan);
  fftw_free(welch->bins);
  fftw_free(welch->windowed);
  free(welch->sums);
  free(welch->pending);
  free(welch->window);
}

static void add_segment(Welch* welch)
{
  for (size_t n = 0; n < welch->size; ++n) {
    welch->windowed[n] = welch->pending[n] * welch->window[n];
  }
  fftw_execute(welch->plan);
  for (size_t k = 0; k <= welch->size / 2; ++k) {
    welch->sums[k] += welch->bins[k][0] * welch->bins[k][0] + welch->bins[k][1] * welch->bins[k][1];
  }
  ++welch->segments;
  const size_t hop = welch->size / 3; // so narrow a window wastes samples at half overlap
  welch->filled -= hop;
  memmove(welch->pending, welch->pending + hop, welch->filled * sizeof(double));
}

void welch_add(Welch* welch, const float* x, size_t frames)
{
  for (size_t done = 0; done < frames;) {
    const size_t room = welch->size - welch->filled;
    const size_t count = frames - done < room ? frames - done : room;
    double* pending = welch->pending + welch->filled;
    for (size_t n = 0; n < count; ++n) {
      pending[n] = x[done + n];
    }
    welch->filled += count;
    done += count;
    if (welch->filled == welch->size) {
      add_segment(welch);
    }
  }
}

double welch_bin_power(const Welch* welch, size_t bin)
{
  const double window_power = 35.0 / 128.0;
  const double sides = bin == 0 || bin == welch->size / 2 ? 1.0 : 2.0;
  const double size = (double)welch->size;
  return sides * welch->sums[bin] / ((double)welch->segments * window_power * size * size);
}

double welch_bin_hz(const Welch* welch, size_t bin)
{
  return welch->rate_hz * (double)bin / (double)welch->size;
}

double welch_power(const Welch* welch, double low_hz, double high_hz)
{
  double power = 0.0;
  for (size_t k = 0; k <= welch->size / 2; ++k) {
    const double hz = welch_bin_hz(welch, k);
    power += hz >= low_hz && hz < high_hz ? welch_bin_power(welch, k) : 0.0;
  }
  return power;
}
