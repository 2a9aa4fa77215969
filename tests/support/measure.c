#include "support/measure.h"

#include <math.h>

#include <stdint.h>
#include <string.h>

static double dot(const float* a, const float* b, size_t frames)
{
  double sum = 0.0;
  for (size_t n = 0; n < frames; ++n) {
    sum += (double)a[n] * (double)b[n];
  }
  return sum;
}

static double larger(double so_far, double value)
{
  return value > so_far || isnan(value) ? value : so_far;
}

double measure_mean(const float* x, size_t frames)
{
  double sum = 0.0;
  for (size_t n = 0; n < frames; ++n) {
    sum += (double)x[n];
  }
  return sum / (double)frames;
}

double measure_rms_db(const float* x, size_t frames)
{
  return 10.0 * log10(dot(x, x, frames) / (double)frames);
}

double measure_peak(const float* x, size_t frames)
{
  // Magnitudes are ordered as their bits are, with NaN on top, and integers vectorise.
  int32_t top = 0;
  for (size_t n = 0; n < frames; ++n) {
    int32_t bits = 0;
    memcpy(&bits, &x[n], sizeof(bits));
    top = (bits & INT32_MAX) > top ? bits & INT32_MAX : top;
  }
  float peak = 0.0F;
  memcpy(&peak, &top, sizeof(peak));
  return peak;
}

double measure_difference_db(const float* a, const float* b, size_t frames)
{
  double sum = 0.0;
  for (size_t n = 0; n < frames; ++n) {
    const double difference = (double)a[n] - (double)b[n];
    sum += difference * difference;
  }
  return sum == 0.0 ? -HUGE_VAL : 10.0 * log10(sum / dot(a, a, frames));
}

double measure_correlation(const float* a, const float* b, size_t frames)
{
  return dot(a, b, frames) / sqrt(dot(a, a, frames) * dot(b, b, frames));
}

double measure_worst_step(const float* x, size_t frames)
{
  enum {
    REACH = 32
  };
  const double rounding = 2e-7 * measure_peak(x, frames); // no step, however still the signal
  double worst = 0.0;
  for (size_t n = REACH + 1; n + REACH < frames; ++n) {
    double around = 0.0;
    for (size_t m = n - REACH; m <= n + REACH; ++m) {
      const double move = m == n ? 0.0 : (double)(x[m] - x[m - 1]);
      around += move * move;
    }
    worst = larger(worst, (double)fabsf(x[n] - x[n - 1]) / (sqrt(around / (2 * REACH)) + rounding));
  }
  return worst;
}

double measure_click_db(const float* x, size_t frames)
{
  // The fourth difference, scaled so that a step of 1 reads as 1.
  double peak = 0.0;
  for (size_t n = 4; n < frames; ++n) {
    const double outer = (double)x[n] + (double)x[n - 4];
    const double inner = (double)x[n - 1] + (double)x[n - 3];
    peak = larger(peak, fabs(outer - 4.0 * inner + 6.0 * (double)x[n - 2]) / 3.0);
  }
  return 20.0 * log10(peak);
}
