#include "dsp/texture/band_steps.h"

// Where a low-pass's response is stepped, as ratios to its edge: down to -56 dB, since the make-up
// lifts what is left by up to 40.
static const double skirt[FBM_SKIRT_STEPS] = {0.94, 0.97, 1.0, 1.03, 1.07,
                                              1.12, 1.2,  1.3, 1.45, 1.7};

static void insert_edge(FbmBandSteps* steps, double edge, double top)
{
  if (edge > top) {
    return;
  }
  uint32_t i = steps->count++;
  for (; i > 0 && steps->edges[i - 1] > edge; --i) {
    steps->edges[i] = steps->edges[i - 1];
  }
  steps->edges[i] = edge;
}

FbmPower fbm_band_sine_power(const FbmBandFilter* band, double hz)
{
  const double gain = fbm_band_limits_power_gain(band, hz);
  // A level leaves out what lies above 20 kHz. But as the low edge nears that, what is above counts
  // more and more, or the make-up would lift it without bound.
  const double nearness = (double)band->now.low_hz / FBM_AUDIBLE_HZ;
  const double counted = hz > FBM_AUDIBLE_HZ ? pow(nearness, 4.0) : 1.0;
  return (FbmPower){gain * counted, gain * fbm_loudness_weight(hz)};
}

void fbm_band_steps_init(FbmBandSteps* steps, const FbmBandFilter* band, const FbmSumModel* model,
                         bool weighted)
{
  const double top = model->loudness.edges[FBM_LOUDNESS_STEPS - 1];
  const double low = fbm_prewarp(band->now.low_hz, model->rate_hz);
  const double high = fbm_prewarp(band->now.high_hz, model->rate_hz);
  steps->count = 0;
  for (uint32_t i = 0; i < FBM_SKIRT_STEPS; ++i) {
    if (low > 0.0) {
      insert_edge(steps, atan(low / skirt[i]) / FBM_PI, top);
    }
    if (high > 0.0) {
      insert_edge(steps, atan(high * skirt[i]) / FBM_PI, top);
    }
  }
  for (uint32_t i = weighted ? 0 : FBM_LOUDNESS_STEPS - 1; i < FBM_LOUDNESS_STEPS; ++i) {
    insert_edge(steps, model->loudness.edges[i], top);
  }
  insert_edge(steps, FBM_AUDIBLE_HZ / model->rate_hz, top);

  FbmPower above = {0};
  for (uint32_t i = steps->count; i-- > 0;) {
    const double middle =
        i > 0 ? sqrt(steps->edges[i - 1] * steps->edges[i]) : steps->edges[0] / 2.0;
    const FbmPower height = fbm_band_sine_power(band, middle * model->rate_hz);
    steps->drops[i] = (FbmPower){height.plain - above.plain, height.weighted - above.weighted};
    above = height;
  }
}
