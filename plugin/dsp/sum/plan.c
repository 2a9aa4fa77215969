#include "dsp/sum/plan.h"

// A layer passes into the tail, at constant power, between this speed and FBM_ROW_MAX_STEP. The
// default layer at 5120 Hz is just below it at 44.1 kHz; the tail's filter could fit none slower.
#define TAIL_FIRST_STEP 0.118

// A sum of low-pass layers cannot be white or rise, so below H = 0 each lattice value is blended
// into its difference, and below -1 again. A partial blend leaks bass, so it takes only this much
// H.
#define BLEND_SPAN 0.2

void fbm_sum_model_init(FbmSumModel* model, double rate_hz, FbmPath path)
{
  model->path = path;
  model->rate_hz = rate_hz;
  for (uint32_t id = 0; id < FBM_BASIS_COUNT; ++id) {
    fbm_spectrum_init(&model->spectra[id], fbm_basis((FbmBasisId)id)->density);
  }
  fbm_tail_fit_init(&model->tail_fit, rate_hz);
}

void fbm_plan_steps(const FbmSumModel* model, const FbmSumSettings* settings, double* steps)
{
  const FbmBasis* basis = fbm_basis(settings->basis);
  // Starting from a whole stride keeps every doubling exact, so that rows nest for ever.
  double step = rint(2.0 * settings->frequency_hz / model->rate_hz * 0x1p64) * 0x1p-64;
  for (uint32_t i = 0; i < FBM_MAX_LAYERS; ++i) {
    steps[i] = step * basis->form(i, settings->fractal.lacunarity).speed;
    step *= settings->fractal.lacunarity;
  }
}

void fbm_plan_survey(const FbmSumModel* model, const FbmSumSettings* settings, uint32_t layer,
                     double step, FbmLayerSurvey* survey)
{
  const FbmSpectrum* spectrum = &model->spectra[settings->basis];
  const FbmLayerForm form = fbm_basis(settings->basis)->form(layer, settings->fractal.lacunarity);
  const double width = step * form.bandwidth;
  const double audible = fbm_clamp(FBM_AUDIBLE_HZ / model->rate_hz, 0.0, 0.5);
  const double in_tail =
      fbm_clamp((step - TAIL_FIRST_STEP) / (FBM_ROW_MAX_STEP - TAIL_FIRST_STEP), 0.0, 1.0);

  double scale = in_tail * form.power / width;
  for (uint32_t k = 0; k < FBM_ORDERS; ++k) {
    survey->audible_power[k] = form.power * fbm_spectrum_power(spectrum, k, audible / width);
    survey->tail_scale[k] = scale;
    scale /= width * width;
  }
  survey->drawn_gain = sqrt(1.0 - in_tail);
  if (in_tail > 0.0) {
    fbm_tail_measure(&model->tail_fit, spectrum, width, &survey->tail);
  }
}

// The blend is (1 - b z)(1 - c z). One such factor has the power gain (1 - b)^2 + b d, where d is
// a first difference's, and multiplying the two out gives each order's share.
static void plan_blend(const FbmSumSettings* settings, float* blend, double* shares)
{
  const double below_zero =
      fbm_basis(settings->basis)->differenced ? -settings->fractal.hurst : 0.0;
  const double b = fbm_clamp(below_zero / BLEND_SPAN, 0.0, 1.0);
  const double c = fbm_clamp((below_zero - 1.0) / BLEND_SPAN, 0.0, 1.0);
  blend[0] = 1.0F;
  blend[1] = (float)-(b + c);
  blend[2] = (float)(b * c);
  shares[0] = (1.0 - b) * (1.0 - b) * (1.0 - c) * (1.0 - c);
  shares[1] = b * (1.0 - c) * (1.0 - c) + c * (1.0 - b) * (1.0 - b);
  shares[2] = b * c;
}

static double audible_power(const FbmLayerSurvey* surveys, const double* amplitudes, uint32_t count,
                            const double* shares)
{
  double power = 0.0;
  for (uint32_t i = 0; i < count; ++i) {
    const double* own = surveys[i].audible_power;
    power += amplitudes[i] * amplitudes[i] *
             (shares[0] * own[0] + shares[1] * own[1] + shares[2] * own[2]);
  }
  return power;
}

void fbm_plan_weights(const FbmSumModel* model, const FbmSumSettings* settings,
                      const FbmLayerSurvey* surveys, FbmSumWeights* weights)
{
  double amplitudes[FBM_MAX_LAYERS];
  double shares[FBM_ORDERS];
  *weights = (FbmSumWeights){0};
  plan_blend(settings, weights->blend, shares);
  const uint32_t count = fbm_octave_weights(settings->fractal, amplitudes);
  const double norm = 1.0 / sqrt(audible_power(surveys, amplitudes, count, shares));

  FbmTailDensity tail = {0};
  for (uint32_t i = 0; i < count; ++i) {
    const double gain = amplitudes[i] * norm;
    if (surveys[i].drawn_gain > 0.0) {
      weights->gains[i] = (float)(gain * surveys[i].drawn_gain);
      weights->drawn_count = i + 1;
    }
    for (uint32_t k = 0; k < FBM_ORDERS && surveys[i].tail_scale[0] > 0.0; ++k) {
      if (shares[k] > 0.0) {
        fbm_tail_add(&tail, &surveys[i].tail, k,
                     gain * gain * shares[k] * surveys[i].tail_scale[k]);
        weights->has_tail = true;
      }
    }
  }
  if (weights->has_tail) {
    fbm_tail_design(&model->tail_fit, &tail, weights->tail_taps);
  }
}
