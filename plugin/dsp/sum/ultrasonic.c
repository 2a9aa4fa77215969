// An 8th-order Chebyshev filter. A Butterworth that spares 20 kHz lets through too much of the
// steepest spectra, which rise by up to 12 dB an octave at high lacunarity.
#include "dsp/sum/ultrasonic.h"

#define EDGE_HZ 20500.0
#define RIPPLE_DB 0.02

void fbm_ultrasonic_init(FbmUltrasonic* filter, double rate_hz)
{
  const double order = 2.0 * FBM_ULTRASONIC_SECTIONS;
  const double spread = asinh(1.0 / sqrt(pow(10.0, RIPPLE_DB / 10.0) - 1.0)) / order;
  const double edge = tan(FBM_PI * EDGE_HZ / rate_hz);
  double gain = 1.0;
  *filter = (FbmUltrasonic){0};
  for (uint32_t s = 0; s < FBM_ULTRASONIC_SECTIONS; ++s) {
    // A pair of analogue poles, through the bilinear transform.
    const double angle = FBM_PI * (2 * s + 1) / (2.0 * order);
    const double damping = edge * sinh(spread) * sin(angle);
    const double squared = damping * damping + pow(edge * cosh(spread) * cos(angle), 2.0);
    const double scale = 1.0 + 2.0 * damping + squared;
    filter->feedback[0][s] = (float)(2.0 * (squared - 1.0) / scale);
    filter->feedback[1][s] = (float)((1.0 - 2.0 * damping + squared) / scale);
    gain *= squared / scale;
  }
  filter->gain = (float)gain;
}

void fbm_ultrasonic_apply(FbmUltrasonic* filter, float* left, float* right)
{
  FbmUltrasonic f = *filter; // a copy can stay in registers
  for (uint32_t n = 0; n < FBM_TICK_FRAMES; ++n) {
    float x[2] = {left[n] * f.gain, right[n] * f.gain};
    for (uint32_t s = 0; s < FBM_ULTRASONIC_SECTIONS; ++s) {
      for (uint32_t c = 0; c < 2; ++c) {
        const float y = x[c] + f.state[0][s][c];
        f.state[0][s][c] = (x[c] + x[c] + f.state[1][s][c]) - f.feedback[0][s] * y;
        f.state[1][s][c] = x[c] - f.feedback[1][s] * y;
        x[c] = y;
      }
    }
    left[n] = x[0];
    right[n] = x[1];
  }
  *filter = f;
}
