#include "dsp/texture/profile.h"

#include "dsp/texture/makeup.h"

#include <string.h>

static double grain_gain(const FbmProfile* profile)
{
  return profile->settings.sum.weighted ? fbm_grain_loudness_gain(&profile->grains) : 1.0;
}

void fbm_profile_init(FbmProfile* profile, const FbmSumModel* model,
                      const FbmTextureSettings* settings)
{
  *profile = (FbmProfile){.model = model, .settings = *settings};
  FbmSum sum;
  fbm_sum_seek(&sum, model, &settings->sum, 0);
  memcpy(profile->steps, sum.steps, sizeof(profile->steps));
  profile->layer_count =
      fbm_plan_gains(&settings->sum, sum.stats, profile->gains, profile->order_shares);
  const double share = settings->grains.share;
  const double sum_gain =
      sqrt(1.0 - share) *
      (settings->sum.weighted ? fbm_loudness_gain(sum.weights.weighted_power) : 1.0);
  for (uint32_t i = 0; i < profile->layer_count; ++i) {
    profile->gains[i] *= sum_gain * fbm_db_to_gain(settings->level_db);
  }
  fbm_grain_stats_init(&profile->grains, &settings->grains, settings->width, model->rate_hz);

  FbmMakeup makeup = {0};
  const FbmMakeupMix mix = {sum_gain * sum_gain, share * pow(grain_gain(profile), 2.0),
                            settings->sum.weighted};
  fbm_band_init(&profile->band, &settings->band, model->rate_hz);
  fbm_band_set_makeup(&profile->band,
                      fbm_makeup_gain(&makeup, &profile->band, &sum, &profile->grains, mix));
  fbm_filters_init(&profile->filters, &settings->filter, model->rate_hz);
}

// The density, counting both signs of `hz`, of a layer whose lattice runs at `width_hz`.
static double stretched(const FbmProfile* profile, double hz, double width_hz)
{
  const FbmSpectrum* spectrum = &profile->model->spectra[profile->settings.sum.basis];
  const double u = fabs(hz) / width_hz;
  double density = 0.0;
  for (uint32_t k = FBM_ORDERS; k-- > 0;) {
    density *= 4.0 * FBM_PI * FBM_PI * u * u;
    density += profile->order_shares[k] * (double)fbm_spectrum_density(spectrum, k, u);
  }
  return density / width_hz;
}

static double tuned(const FbmProfile* profile, FbmTuning tuning, double lattice_hz, double hz,
                    double resolution_hz)
{
  const double centre_hz = lattice_hz * tuning.cycles;
  const double least_hz = 2.0 * resolution_hz; // a spline is about half its lattice's rate wide
  const double width_hz = fmax(lattice_hz, least_hz);
  const double noise = tuning.noise * tuning.noise;
  const double in_main_lobe = fabs(hz - centre_hz) < least_hz; // a sine has no others
  return noise * (stretched(profile, hz - centre_hz, width_hz) +
                  stretched(profile, hz + centre_hz, width_hz)) +
         (1.0 - noise) * in_main_lobe * stretched(profile, hz - centre_hz, least_hz);
}

double fbm_profile_layer(const FbmProfile* profile, uint32_t layer, double hz, double resolution_hz)
{
  const FbmSumSettings* sum = &profile->settings.sum;
  const FbmBasis* basis = fbm_basis(sum->basis);
  const FbmLayerForm form = basis->form(layer, sum->fractal.lacunarity);
  const double width_hz = profile->steps[layer] * profile->model->rate_hz * form.bandwidth;
  const double power = profile->gains[layer] * profile->gains[layer] * form.power;
  return power * (basis->tune ? tuned(profile, basis->tune(sum->focus), width_hz, hz, resolution_hz)
                              : 2.0 * stretched(profile, hz, width_hz));
}

double fbm_profile_grains(const FbmProfile* profile, double hz)
{
  const double level = fbm_db_to_gain(profile->settings.level_db);
  return level * level * fbm_grain_density(&profile->grains, grain_gain(profile), hz);
}

double fbm_profile_filters(const FbmProfile* profile, double hz)
{
  return fbm_band_power_gain(&profile->band, hz) * fbm_filters_power_gain(&profile->filters, hz);
}
