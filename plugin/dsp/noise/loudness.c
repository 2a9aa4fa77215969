#include "dsp/noise/loudness.h"

#include "dsp/noise/ultrasonic.h"

// The analogue filters that match the standard's: a double pole, and a shelf of 4 dB.
#define HIGHPASS_HZ 38.135
#define SHELF_HZ 1681.97
#define SHELF_POWER 2.512

#define LUFS_OF_UNIT_POWER 0.861 // -0.691 dB, and 0.04 dB for the standard's high-pass
#define MAX_GAIN 5.309           // 14.5 dB: what H = 1 needs at the default frequency
#define ULTRASONIC_EDGE_HZ 21800.0

double fbm_loudness_weight(double hz)
{
  const double highpass = hz * hz / (hz * hz + HIGHPASS_HZ * HIGHPASS_HZ);
  const double squared = hz * hz / (SHELF_HZ * SHELF_HZ);
  return highpass * highpass * (1.0 + SHELF_POWER * squared * squared) / (1.0 + squared * squared);
}

void fbm_loudness_steps_init(FbmLoudnessSteps* steps, double rate_hz)
{
  const double top_hz = fbm_ultrasonic_is_needed(rate_hz) ? ULTRASONIC_EDGE_HZ : rate_hz / 2.0;
  const double edges_hz[FBM_LOUDNESS_STEPS] = {7,  10,  14,   20,   28,   40,    56,
                                               85, 160, 1000, 1600, 2600, top_hz};
  double weight_above = 0.0;
  for (uint32_t s = FBM_LOUDNESS_STEPS; s-- > 0;) {
    const double weight = s > 0 ? fbm_loudness_weight(sqrt(edges_hz[s - 1] * edges_hz[s])) : 0.0;
    steps->edges[s] = fmin(edges_hz[s], top_hz) / rate_hz;
    steps->drops[s] = weight - weight_above;
    weight_above = weight;
  }
}

double fbm_loudness_of_layer(const FbmLoudnessSteps* steps, const FbmSpectrum* spectrum,
                             uint32_t order, double frames_per_cell)
{
  double power = 0.0;
  for (uint32_t s = 0; s < FBM_LOUDNESS_STEPS; ++s) {
    power +=
        steps->drops[s] * fbm_spectrum_power(spectrum, order, steps->edges[s] * frames_per_cell);
  }
  return power;
}

double fbm_loudness_gain(double weighted_power)
{
  const double pair = 2.0 * LUFS_OF_UNIT_POWER * weighted_power;
  return pair * MAX_GAIN * MAX_GAIN > 1.0 ? 1.0 / sqrt(pair) : MAX_GAIN;
}
