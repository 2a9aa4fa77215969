#include "dsp/texture/makeup.h"

#define MAX_GAIN 100.0

static FbmPower plain_layer(const FbmBandSteps* steps, const FbmSpectrum* spectrum, uint32_t order,
                            double width)
{
  const double frames_per_cell = 1.0 / width;
  FbmPower power = {0};
  for (uint32_t s = 0; s < steps->count; ++s) {
    fbm_power_add(&power, steps->drops[s],
                  fbm_spectrum_fine_power(spectrum, order, steps->edges[s] * frames_per_cell));
  }
  return power;
}

// The power from the carrier up to `u` cycles a cell above it, which may be negative. Most edges
// lie past the table, where a spline has 90 dB less than its `whole` power left.
static double power_from_carrier(const FbmSpectrum* spectrum, double whole, double u)
{
  const bool is_near = fabs(u) < FBM_SPECTRUM_MAX_U;
  return copysign(is_near ? fbm_spectrum_fine_power(spectrum, 0, fabs(u)) : whole, u) / 2.0;
}

static FbmPower tuned_layer(const FbmBandSteps* steps, const FbmBandFilter* band,
                            const FbmSpectrum* spectrum, FbmTuning tuning, double step)
{
  const double centre = step * tuning.cycles;
  FbmPower power = {0};
  if (centre >= 0.5) {
    return power;
  }
  if (tuning.tone > 0.0) {
    fbm_power_add(&power, fbm_band_sine_power(band, centre * band->rate_hz),
                  tuning.tone * tuning.tone / 2.0);
  }
  const double whole = fbm_spectrum_fine_power(spectrum, 0, FBM_SPECTRUM_MAX_U);
  const double frames_per_cell = 1.0 / step;
  for (uint32_t s = 0; s < steps->count && tuning.noise > 0.0; ++s) {
    const double edge = steps->edges[s];
    const double below = power_from_carrier(spectrum, whole, (edge - centre) * frames_per_cell) +
                         power_from_carrier(spectrum, whole, (edge + centre) * frames_per_cell);
    fbm_power_add(&power, steps->drops[s], tuning.noise * tuning.noise * below);
  }
  return power;
}

static void measure_layer(FbmMakeup* makeup, const FbmBandFilter* band, const FbmSum* sum,
                          uint32_t layer)
{
  const FbmSumSettings* settings = &sum->settings;
  const FbmBasis* basis = fbm_basis(settings->basis);
  const FbmSpectrum* spectrum = &sum->model->spectra[settings->basis];
  const FbmLayerForm form = basis->form(layer, settings->fractal.lacunarity);
  const double step = sum->steps[layer] * fbm_warp_speed(settings->warp);
  FbmPower* powers = makeup->layers[layer];
  for (uint32_t k = 0; k < FBM_ORDERS; ++k) {
    powers[k] = (FbmPower){0};
    if (!basis->tune && k >= makeup->orders.first && k <= makeup->orders.last) {
      fbm_power_add(&powers[k], plain_layer(&makeup->steps, spectrum, k, step * form.bandwidth),
                    form.power);
    }
  }
  if (basis->tune) {
    powers[0] = tuned_layer(&makeup->steps, band, spectrum, basis->tune(settings->focus), step);
  }
}

static bool same_speeds(const FbmSumSettings* a, const FbmSumSettings* b)
{
  return a->basis == b->basis && a->frequency_hz == b->frequency_hz && a->focus == b->focus &&
         a->fractal.lacunarity == b->fractal.lacunarity && a->warp.slip == b->warp.slip;
}

static void update_sum(FbmMakeup* makeup, const FbmBandFilter* band, const FbmSum* sum,
                       bool new_steps)
{
  const FbmSumSettings* old = &makeup->sum_settings;
  const FbmOrders orders = fbm_plan_orders(&sum->settings);
  if (new_steps || !same_speeds(old, &sum->settings) || !fbm_orders_cover(makeup->orders, orders)) {
    makeup->orders = orders;
    makeup->layer_count = 0;
  } else if (old->fractal.hurst == sum->settings.fractal.hurst &&
             old->fractal.octaves == sum->settings.fractal.octaves) {
    return;
  }
  makeup->sum_settings = sum->settings;
  double gains[FBM_MAX_LAYERS];
  double order_shares[FBM_ORDERS];
  const uint32_t count = fbm_plan_gains(&sum->settings, sum->stats, gains, order_shares);
  for (; makeup->layer_count < count; ++makeup->layer_count) {
    measure_layer(makeup, band, sum, makeup->layer_count);
  }
  makeup->sum = (FbmPower){0};
  for (uint32_t i = 0; i < count; ++i) {
    for (uint32_t k = 0; k < FBM_ORDERS; ++k) {
      fbm_power_add(&makeup->sum, makeup->layers[i][k], gains[i] * gains[i] * order_shares[k]);
    }
  }
}

static void update_grains(FbmMakeup* makeup, const FbmGrainStats* stats, bool new_steps)
{
  const FbmGrainStats* old = &makeup->grain_stats;
  const bool new_spectrum =
      old->share == 0.0 || old->frequency != stats->frequency || old->life != stats->life;
  makeup->grain_stats = *stats;
  if (stats->share == 0.0 || !(new_spectrum || new_steps)) {
    return;
  }
  if (new_spectrum) {
    fbm_grain_spectrum_init(&makeup->grain_spectrum, stats);
  }
  makeup->grains = (FbmPower){0};
  for (uint32_t s = 0; s < makeup->steps.count; ++s) {
    const double hz = makeup->steps.edges[s] * stats->rate_hz;
    fbm_power_add(&makeup->grains, makeup->steps.drops[s],
                  fbm_grain_spectrum_power(&makeup->grain_spectrum, hz));
  }
}

double fbm_makeup_gain(FbmMakeup* makeup, const FbmBandFilter* band, const FbmSum* sum,
                       const FbmGrainStats* grains, FbmMakeupMix mix)
{
  if (band->empty || !fbm_band_has_limits(&band->now)) {
    return 1.0;
  }
  const bool new_steps = band->now.low_hz != makeup->low_hz ||
                         band->now.high_hz != makeup->high_hz ||
                         sum->settings.weighted != makeup->sum_settings.weighted;
  if (new_steps) {
    makeup->low_hz = band->now.low_hz;
    makeup->high_hz = band->now.high_hz;
    fbm_band_steps_init(&makeup->steps, band, sum->model, sum->settings.weighted);
  }
  update_sum(makeup, band, sum, new_steps);
  update_grains(makeup, grains, new_steps);

  FbmPower left = {0};
  fbm_power_add(&left, makeup->sum, mix.sum_power);
  fbm_power_add(&left, makeup->grains, mix.grain_power);
  if (!(left.plain > 0.0)) {
    return MAX_GAIN;
  }
  const double for_loudness =
      mix.loudness > 0.0 ? fbm_loudness_gain(left.weighted / left.plain) : 1.0;
  return fmin((1.0 + (for_loudness - 1.0) * mix.loudness) / sqrt(left.plain), MAX_GAIN);
}
