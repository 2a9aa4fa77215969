#include "learn/fit_spectrum.h"

#include "dsp/ambience/cascade.h"
#include "learn/fit_patter.h"
#include "learn/fit_short_share.h"

// A mono recording is given the coherence of two omnidirectional microphones this far apart in a
// diffuse field, which is about what two ears have.
#define SPACING_M 0.2
#define SOUND_M_S 343.0

#define BLUR_HZ 4.0 // on each side, by the longest FFT frames
#define MAX_CORRECTION 4.0F
#define MIN_CORRECTION (1.0F / 16.0F)

// The step is below 1, so that the fit does not follow each trial's sampling error.
#define COHERENCE_STEP 0.6F

void fbm_spectrum_fit_init(FbmSpectrumFit* fit, const FbmRemainder* remainder, uint32_t channels)
{
  fit->remainder = remainder;
  fit->is_mono = channels == 1;
  memcpy(fit->coherence, remainder->spectrum.coherence, sizeof(fit->coherence));
  for (uint32_t p = 0; p < FBM_SPECTRUM_POINTS; ++p) {
    fit->correction[0][p] = fit->correction[1][p] = 1.0F;
  }
  for (uint32_t b = 0; fit->is_mono && b < FBM_BANDS; ++b) {
    fit->coherence[0][b] = (float)fbm_sinc(fmin(2.0 * fbm_band_hz(b) * SPACING_M / SOUND_M_S, 1.0));
  }
}

// Writes the means of the floor, and of all that a channel has above it.
static void expect_powers(const FbmSpectrumFit* fit, const FbmModel* model, uint32_t channel,
                          FbmRow floor, FbmRow moving)
{
  const FbmPopulation* events = &model->events;
  memset(moving, 0, sizeof(FbmRow));
  for (uint32_t i = 0; i < events->cluster_count; ++i) {
    const FbmCluster* cluster = &events->clusters[i];
    for (uint32_t e = 0; e < cluster->burst_count; ++e) {
      const FbmBurst* burst = &model->bursts[cluster->first_burst + e];
      const float rate_hz = (float)cluster->occurrences / events->period_s;
      const float gain = rate_hz * (channel == 0 ? 1.0F - burst->pan : 1.0F + burst->pan);
      for (uint32_t b = 0; b < FBM_BANDS; ++b) {
        moving[b] += gain * fbm_burst_played_energy(model, burst, b);
      }
    }
  }
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    const float bed =
        fbm_patter_bed_power(fit->remainder, model, b) * (1.0F + model->swell_mean[b]);
    floor[b] = exp2f(model->curve[0][b]) * model->rhythm_min[b];
    moving[b] = moving[b] * fit->remainder->event_gain[b] + fmaxf(bed - floor[b], 0.0F);
  }
}

// The floor has the shape of the quiet moments' spectrum, and the moving part has the rest, which
// is also added to `moving_sum`.
static void apply_channel(const FbmSpectrumFit* fit, FbmModel* model, uint32_t channel,
                          FbmPoints moving_sum)
{
  const FbmMeasuredSpectrum* spectrum = &fit->remainder->spectrum;
  FbmRow floor_bands;
  FbmRow moving_bands;
  FbmPoints floor;
  FbmPoints moving;
  FbmPoints quiet_share;
  expect_powers(fit, model, channel, floor_bands, moving_bands);
  fbm_points_from_bands(floor_bands, floor);
  fbm_points_from_bands(moving_bands, moving);
  fbm_points_from_bands(spectrum->quiet_share, quiet_share);
  for (uint32_t p = 0; p < FBM_SPECTRUM_POINTS; ++p) {
    const float mean = spectrum->mean[channel][p] + 1e-30F;
    const float total = floor[p] + moving[p];
    // Where the quiet moments are hardly quieter, they differ from the mean only by chance.
    const float trust = fmaxf(1.0F - quiet_share[p], 0.0F) * moving[p] / total;
    const float shape = powf(spectrum->quiet[channel][p] / (mean * quiet_share[p]) + 1e-6F, trust);
    const float share = fminf(shape * floor[p] / total, 1.0F - 0.1F * moving[p] / total);
    moving_sum[p] += mean * (1.0F - share);
    const float wanted = mean * fit->correction[channel][p];
    model->floor_spectrum[channel][p] = wanted * share / floor[p];
    model->moving_spectrum[channel][p] =
        moving[p] > 1e-3F * total ? wanted * (1.0F - share) / moving[p] : wanted / total;
  }
}

void fbm_spectrum_fit_apply(const FbmSpectrumFit* fit, FbmModel* model)
{
  FbmPoints total;
  FbmPoints moving = {0};
  apply_channel(fit, model, 0, moving);
  apply_channel(fit, model, 1, moving);
  for (uint32_t p = 0; p < FBM_SPECTRUM_POINTS; ++p) {
    total[p] = fit->remainder->spectrum.mean[0][p] + fit->remainder->spectrum.mean[1][p];
  }
  fbm_short_share_fit(total, moving, model);
  fbm_model_derive_headroom(model);
  memcpy(model->coherence, fit->coherence, sizeof(model->coherence));
}

// Returns the mean of a point and its neighbours, over as many as a long FFT frame blurs.
static float smoothed(const FbmPoints points, uint32_t point)
{
  const double width_hz = fbm_point_width_hz(point);
  const uint32_t reach = 1 + (uint32_t)(BLUR_HZ / width_hz);
  const uint32_t first = point > reach ? point - reach : 0;
  const uint32_t end = fbm_min_u32(point + reach + 1, FBM_SPECTRUM_POINTS);
  float sum = 0.0F;
  for (uint32_t p = first; p < end; ++p) {
    sum += points[p];
  }
  return sum / (float)(end - first);
}

static void correct_channel(FbmSpectrumFit* fit, const FbmTrial* trial, const FbmModel* model,
                            const FbmMeasuredSpectrum* played, uint32_t channel)
{
  FbmPoints floor;
  FbmPoints moving;
  FbmPoints wanted; // the target spectrum, at the band powers that this trial really had
  fbm_points_from_bands(trial->floor_power, floor);
  fbm_points_from_bands(trial->moving_power[channel], moving);
  for (uint32_t p = 0; p < FBM_SPECTRUM_POINTS; ++p) {
    wanted[p] = (floor[p] * model->floor_spectrum[channel][p] +
                 moving[p] * model->moving_spectrum[channel][p]) /
                fit->correction[channel][p];
  }
  for (uint32_t p = 0; p < FBM_SPECTRUM_POINTS; ++p) {
    const float ratio =
        (smoothed(wanted, p) + 1e-30F) / (smoothed(played->mean[channel], p) + 1e-30F);
    float* correction = &fit->correction[channel][p];
    *correction = fmaxf(fminf(*correction * ratio, MAX_CORRECTION), MIN_CORRECTION);
  }
}

static void correct_coherence(FbmSpectrumFit* fit, const FbmMeasuredSpectrum* played)
{
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    for (uint32_t i = 0; i < 2; ++i) {
      fit->coherence[i][b] +=
          COHERENCE_STEP * (fit->remainder->spectrum.coherence[i][b] - played->coherence[i][b]);
    }
    fbm_coherence_limit(fit->coherence, b);
  }
}

void fbm_spectrum_fit_improve(FbmTask* task, FbmSpectrumFit* fit, FbmTrial* trial, FbmModel* model)
{
  const FbmTaskBlock* mark = task->blocks;
  FbmModel* noise = FBM_TASK_NEW(task, FbmModel, 1);
  *noise = *model;
  for (uint32_t i = 0; i < noise->events.cluster_count; ++i) {
    noise->events.clusters[i].chirp_count = 0;
  }
  FbmMeasuredSpectrum* played = FBM_TASK_NEW(task, FbmMeasuredSpectrum, 1);
  fbm_trial_run(task, trial, noise);
  fbm_spectrum_measure(task, &trial->audio, false, played);
  correct_channel(fit, trial, model, played, 0);
  if (fit->is_mono) {
    memcpy(fit->correction[1], fit->correction[0], sizeof(FbmPoints));
  } else {
    correct_channel(fit, trial, model, played, 1);
    correct_coherence(fit, played);
  }
  fbm_spectrum_fit_apply(fit, model);
  fbm_task_release(task, mark);
}
