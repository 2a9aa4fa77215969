#include "learn/fit_cascade.h"

#include "dsp/ambience/cascade.h"
#include "learn/fit_patter.h"

// How far an envelope moves for a unit of log2(power).
#define SENSITIVITY ((double)FBM_COMPRESSION * M_LN2)

// The share of a layer's variance that is measured, in its own octave and those beside it.
#define MEASURED_SHARE 0.8

// From the mean level, in log2 of power.
#define FARTHEST_DOWN 10.0
#define FARTHEST_UP 12.0

#define MAX_VARIANCE 9.0 // of a layer: a deviation of 9 dB

// Later steps are shorter, so that the trials' sampling errors average out. A layer's second step
// is halved if a trial has only this many independent values of it.
#define HALF_STEP_SAMPLES 30.0
#define LAYER_STEP_DECAY 0.15
#define SHAPE_STEP 0.7
#define SHAPE_STEP_DECAY 0.3
#define SHALLOW_DEVIATION 0.3 // a band that moves less tells little about its curve's shape

// The standard errors by which one band, or all together, must show that a layer is needed.
#define ONE_BAND_ERRORS 4.5
#define ALL_BANDS_ERRORS 5.5

static double knot_weight(uint32_t knot)
{
  const double z = fbm_knot_z(knot);
  return (double)FBM_KNOT_SPACING * exp(-0.5 * z * z) / sqrt(2.0 * FBM_PI);
}

// Gives a band's shape a mean of 0 and a variance of 1, and keeps it from falling anywhere.
static void standardise(FbmRow shape[FBM_CURVE_KNOTS], uint32_t band)
{
  const uint32_t middle = FBM_CURVE_KNOTS / 2;
  for (uint32_t i = 1; i <= middle; ++i) {
    shape[middle + i][band] = fmaxf(shape[middle + i][band], shape[middle + i - 1][band] + 1e-3F);
    shape[middle - i][band] = fminf(shape[middle - i][band], shape[middle - i + 1][band] - 1e-3F);
  }
  double mean = 0.0;
  double variance = 0.0;
  for (uint32_t k = 0; k < FBM_CURVE_KNOTS; ++k) {
    mean += knot_weight(k) * (double)shape[k][band];
  }
  for (uint32_t k = 0; k < FBM_CURVE_KNOTS; ++k) {
    shape[k][band] -= (float)mean;
    variance += knot_weight(k) * (double)(shape[k][band] * shape[k][band]);
  }
  for (uint32_t k = 0; k < FBM_CURVE_KNOTS; ++k) {
    shape[k][band] /= (float)sqrt(variance);
  }
}

void fbm_cascade_fit_init(FbmCascadeFit* fit, const FbmRemainder* remainder)
{
  memset(fit, 0, sizeof(*fit));
  fit->remainder = remainder;
  fit->wanted = &remainder->statistics;
  memcpy(fit->shape, remainder->bed_levels, sizeof(fit->shape));
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    standardise(fit->shape, b);
  }
}

static double deviation_of(const FbmCascadeFit* fit, uint32_t band)
{
  double variance = 0.0;
  for (uint32_t layer = 0; layer < FBM_CASCADE_LAYERS; ++layer) {
    variance += fit->covariance[layer].at[band][band];
  }
  return sqrt(variance);
}

void fbm_cascade_fit_apply(const FbmCascadeFit* fit, FbmIsa isa, FbmModel* model)
{
  FbmRow power;
  for (uint32_t layer = 0; layer < FBM_CASCADE_LAYERS; ++layer) {
    if (layer < FBM_SLOW_LAYERS) {
      fbm_matrix_components(&fit->covariance[layer], FBM_SLOW_COMPONENTS, model->mixing[layer]);
    } else {
      fbm_matrix_cholesky(&fit->covariance[layer], model->mixing[layer]);
    }
  }
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    const float deviation = (float)deviation_of(fit, b);
    for (uint32_t i = 0; i < FBM_CASCADE_LAYERS * FBM_BANDS && deviation > 0.0F; ++i) {
      model->mixing[i / FBM_BANDS][i % FBM_BANDS][b] /= deviation;
    }
    for (uint32_t k = 0; k < FBM_CURVE_KNOTS; ++k) {
      model->curve[k][b] =
          (float)fbm_clamp((double)(deviation * fit->shape[k][b]), -FARTHEST_DOWN, FARTHEST_UP);
    }
  }
  fbm_model_derive(model);
  // The curve is raised to the bed's mean power, and its top is held under the ceiling.
  for (uint32_t pass = 0; pass < 4; ++pass) {
    fbm_cascade_mean_power(model, isa, power);
    for (uint32_t b = 0; b < FBM_BANDS; ++b) {
      const float rise = log2f(fbm_patter_bed_power(fit->remainder, model, b) / power[b]);
      const float top = pass < 3 ? log2f(model->ceiling[b]) : HUGE_VALF;
      for (uint32_t k = 0; k < FBM_CURVE_KNOTS; ++k) {
        model->curve[k][b] = fminf(model->curve[k][b] + rise, top);
      }
    }
  }
}

// A band can show a layer if it is wide enough, and is played in short enough FFT frames.
static bool can_show(const FbmCascadeFit* fit, uint32_t layer, uint32_t band)
{
  const double hz = fbm_layer_hz(layer);
  const double band_hz = fbm_band_hz(band);
  const double fastest_hz = band_hz < 150.0 ? 9.0 : (band_hz < 1000.0 ? 33.0 : 130.0);
  return !fit->remainder->is_empty[band] && hz <= fastest_hz &&
         hz < 0.4 * fbm_statistical_bandwidth_hz(band);
}

// Returns whether the recording moves more in a layer's octave than chance would make it seem to.
static bool moves_more(const FbmCascadeFit* fit, const FbmStatistics* played, uint32_t layer)
{
  const FbmMatrix* wanted = &fit->wanted->covariance[layer];
  if (fit->wanted->samples[layer] < 3.0) {
    return false;
  }
  const double error =
      sqrt(2.0 / fit->wanted->samples[layer] + 2.0 / played->samples[layer]) + 0.02;
  double sum = 0.0;
  double most = 0.0;
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    if (can_show(fit, layer, b)) {
      const double excess =
          log((wanted->at[b][b] + 1e-12) / (played->covariance[layer].at[b][b] + 1e-12));
      sum += excess;
      most = fmax(most, excess);
    }
  }
  return most > ONE_BAND_ERRORS * error || sum > ALL_BANDS_ERRORS * sqrt(FBM_BANDS) * error;
}

static void improve_layer(FbmCascadeFit* fit, const FbmStatistics* played, uint32_t layer)
{
  FbmMatrix* covariance = &fit->covariance[layer];
  const FbmMatrix* wanted = &fit->wanted->covariance[layer];
  const FbmMatrix* got = &played->covariance[layer];
  const double samples = played->samples[layer];
  const double step = fit->rounds == 0 ? 1.0
                                       : samples / (samples + HALF_STEP_SAMPLES * fit->rounds) /
                                             (1.0 + LAYER_STEP_DECAY * (fit->rounds - 1));
  bool shown[FBM_BANDS];
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    shown[b] = can_show(fit, layer, b);
  }
  for (uint32_t a = 0; a < FBM_BANDS; ++a) {
    for (uint32_t b = 0; b < FBM_BANDS; ++b) {
      const double change =
          (wanted->at[a][b] - got->at[a][b]) /
          (SENSITIVITY * SENSITIVITY * (layer < FBM_COSINE_LAYERS ? 1.0 : MEASURED_SHARE));
      covariance->at[a][b] = shown[a] && shown[b] ? covariance->at[a][b] + step * change : 0.0;
    }
    covariance->at[a][a] = fmin(covariance->at[a][a], MAX_VARIANCE);
  }
  fbm_matrix_make_semidefinite(covariance);
}

// Moves each knot by the difference of the quantiles, but for the part that is a change of depth.
static void improve_shape(FbmCascadeFit* fit, const FbmStatistics* played, uint32_t band)
{
  const double deviation = deviation_of(fit, band);
  double changes[FBM_CURVE_KNOTS];
  double along = 0.0;
  for (uint32_t k = 0; k < FBM_CURVE_KNOTS; ++k) {
    changes[k] = 0.0;
    for (uint32_t s = 0; s < FBM_SMOOTHINGS; ++s) {
      changes[k] += (double)(fit->wanted->quantiles[s][k][band] - played->quantiles[s][k][band]) /
                    FBM_SMOOTHINGS;
    }
    along += knot_weight(k) * changes[k] * (double)fit->shape[k][band];
  }
  const double step =
      SHAPE_STEP / (1.0 + SHAPE_STEP_DECAY * (fit->rounds - 1)) / (deviation + SHALLOW_DEVIATION);
  for (uint32_t k = 0; k < FBM_CURVE_KNOTS; ++k) {
    fit->shape[k][band] += (float)(step * (changes[k] - along * (double)fit->shape[k][band]));
  }
  standardise(fit->shape, band);
}

void fbm_cascade_fit_improve(FbmTask* task, FbmCascadeFit* fit, const FbmStatistics* played)
{
  for (uint32_t b = 0; b < FBM_BANDS && fit->rounds > 0; ++b) {
    improve_shape(fit, played, b);
  }
  // Use layers only up to the fastest that is statistically significant, so that steady noise gets
  // none. Slower ones are included untested, since they have too few cycles for the test.
  for (uint32_t layer = 0; layer < FBM_CASCADE_LAYERS && fit->rounds == 0; ++layer) {
    fit->layer_count = moves_more(fit, played, layer) ? layer + 1 : fit->layer_count;
  }
  for (uint32_t layer = 0; layer < fit->layer_count; ++layer) {
    fbm_task_check(task);
    improve_layer(fit, played, layer);
  }
  ++fit->rounds;
}
