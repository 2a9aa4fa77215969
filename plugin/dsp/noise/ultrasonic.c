// An 8th-order Chebyshev filter. A Butterworth that spares 20 kHz lets through too much of the
// steepest spectra, which rise by up to 12 dB an octave at high lacunarity.
#include "dsp/noise/ultrasonic.h"

#include <string.h>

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

/// Two sections, each with a left and a right lane.
typedef float Quad __attribute__((vector_size(16)));

typedef struct {
  Quad feedback[2];
  Quad state[2];
  Quad output;
} Half;

static Half load_half(const FbmUltrasonic* filter, uint32_t first)
{
  Half half;
  for (uint32_t k = 0; k < 2; ++k) {
    const float* feedback = filter->feedback[k] + first;
    half.feedback[k] = (Quad){feedback[0], feedback[0], feedback[1], feedback[1]};
    memcpy(&half.state[k], filter->state[k][first], sizeof(Quad));
  }
  memcpy(&half.output, filter->outputs[first], sizeof(Quad));
  return half;
}

static void store_half(FbmUltrasonic* filter, uint32_t first, const Half* half)
{
  for (uint32_t k = 0; k < 2; ++k) {
    memcpy(filter->state[k][first], &half->state[k], sizeof(Quad));
  }
  memcpy(filter->outputs[first], &half->output, sizeof(Quad));
}

static inline void step(Half* half, float left, float right)
{
  const Quad x = {left, right, half->output[0], half->output[1]};
  half->output = x + half->state[0];
  half->state[0] = (x + x + half->state[1]) - half->feedback[0] * half->output;
  half->state[1] = x - half->feedback[1] * half->output;
}

// Each section takes what the one before made a frame earlier, so that all four work at once.
void fbm_ultrasonic_apply(FbmUltrasonic* filter, float* left, float* right)
{
  Half early = load_half(filter, 0);
  Half late = load_half(filter, 2);
  const float gain = filter->gain;
  for (uint32_t n = 0; n < FBM_TICK_FRAMES; ++n) {
    step(&late, early.output[2], early.output[3]);
    step(&early, left[n] * gain, right[n] * gain);
    left[n] = late.output[2];
    right[n] = late.output[3];
  }
  store_half(filter, 0, &early);
  store_half(filter, 2, &late);
}
