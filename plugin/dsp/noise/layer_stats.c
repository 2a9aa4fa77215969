// What follows from a layer's speed: its power, and whether it is a curve or part of the tail.
#include "dsp/noise/plan.h"

// A layer passes into the tail, at constant power, between this speed and FBM_ROW_MAX_STEP. The
// default layer at 5120 Hz is just below it at 44.1 kHz; the tail's filter could fit none slower.
#define TAIL_FIRST_STEP 0.118

// A carrier cannot pass into the tail, so it fades out before it could alias or leave hearing.
#define TOP_CARRIER 0.49  // cycles a frame
#define CARRIER_FADE 0.04 // the part of the way up that the fade takes

static double tail_share(double step)
{
  return fbm_clamp((step - TAIL_FIRST_STEP) * (1.0 / (FBM_ROW_MAX_STEP - TAIL_FIRST_STEP)), 0.0,
                   1.0);
}

static void find_plain_stats(const FbmSumModel* model, const FbmSumSettings* settings,
                             FbmOrders orders, uint32_t layer, double step, FbmLayerStats* stats)
{
  const FbmSpectrum* spectrum = &model->spectra[settings->basis];
  const FbmLayerForm form = fbm_basis(settings->basis)->form(layer, settings->fractal.lacunarity);
  const double frames_per_cell = 1.0 / (step * form.bandwidth);
  const double in_tail = tail_share(step);
  double scale = in_tail * form.power * frames_per_cell;
  for (uint32_t k = 0; k < FBM_ORDERS; ++k) {
    stats->audible_power[k] = stats->weighted_power[k] = 0.0;
    stats->tail_scale[k] = scale;
    scale *= frames_per_cell * frames_per_cell;
  }
  for (uint32_t k = orders.first; k <= orders.last; ++k) {
    stats->audible_power[k] =
        form.power * fbm_spectrum_power(spectrum, k, model->audible_edge * frames_per_cell);
    if (settings->weighted) {
      stats->weighted_power[k] =
          form.power * fbm_loudness_of_layer(&model->loudness, spectrum, k, frames_per_cell);
    }
    if (in_tail > 0.0) {
      fbm_tail_measure(&model->tail_fit, model->isa, spectrum, k, frames_per_cell, &stats->tail);
    }
  }
  stats->presence = 1.0;
  stats->direct_gain = in_tail > 0.0 ? sqrt(1.0 - in_tail) : 1.0;
}

// The power from the carrier up to `u` cycles a cell above it, which may be negative.
static double power_from_carrier(const FbmSpectrum* spectrum, double u)
{
  return copysign(fbm_spectrum_power(spectrum, 0, fabs(u)), u) / 2.0;
}

// A band's skirts fold over at 0 Hz and at half the rate, as if it had an image beyond each.
static double band_power_below(const FbmSpectrum* spectrum, double edge, double centre, double step)
{
  double power = 0.0;
  for (uint32_t image = 0; image < 2; ++image) {
    power += power_from_carrier(spectrum, (image + edge - centre) / step) -
             power_from_carrier(spectrum, (image - edge - centre) / step);
  }
  return power;
}

static void measure_band(const FbmTailFit* fit, const FbmSpectrum* spectrum, double centre,
                         double step, FbmTailDensity* density)
{
  for (uint32_t p = 0; p < FBM_TAIL_POINTS; ++p) {
    const double frequency = fit->frequency[p];
    density->at_points[0][p] =
        0.5F * (fbm_spectrum_density(spectrum, 0, fabs(frequency - centre) / step) +
                fbm_spectrum_density(spectrum, 0, (frequency + centre) / step) +
                fbm_spectrum_density(spectrum, 0, (1.0 - frequency - centre) / step));
  }
  density->at_zero[0] = 1.0; // with one order this only scales the fit, and cancels
}

static void find_tuned_stats(const FbmSumModel* model, const FbmSumSettings* settings, double step,
                             FbmLayerStats* stats)
{
  const FbmSpectrum* spectrum = &model->spectra[settings->basis];
  const FbmTuning tuning = fbm_basis(settings->basis)->tune(settings->focus);
  const double centre = step * tuning.cycles;
  const double top = fbm_clamp(model->audible_edge, 0.0, TOP_CARRIER);
  *stats = (FbmLayerStats){0};
  if (centre >= top) {
    return;
  }
  const double noise = tuning.noise * tuning.noise;
  const double tone = tuning.tone * tuning.tone / 2.0;
  stats->presence = fbm_smoothstep(fbm_clamp((1.0 - centre / top) / CARRIER_FADE, 0.0, 1.0));
  stats->audible_power[0] =
      tone + noise * band_power_below(spectrum, model->audible_edge, centre, step);
  if (settings->weighted) {
    const double edge = model->loudness.edges[FBM_LOUDNESS_STEPS - 1];
    stats->weighted_power[0] = fbm_loudness_weight(centre * model->rate_hz) *
                               (tone + noise * band_power_below(spectrum, edge, centre, step));
  }
  // Only a wide band is ever this fast, and that has no tone.
  const double in_tail = tail_share(step);
  stats->tail_scale[0] = in_tail / step;
  stats->direct_gain = sqrt(1.0 - in_tail);
  if (in_tail > 0.0) {
    measure_band(&model->tail_fit, spectrum, centre, step, &stats->tail);
  }
}

void fbm_plan_layer_stats(const FbmSumModel* model, const FbmSumSettings* settings,
                          FbmOrders orders, uint32_t layer, double step, FbmLayerStats* stats)
{
  const double warped = step * fbm_warp_speed(settings->warp);
  if (fbm_basis(settings->basis)->tune) {
    find_tuned_stats(model, settings, warped, stats);
  } else {
    find_plain_stats(model, settings, orders, layer, warped, stats);
  }
}
