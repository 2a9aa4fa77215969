#include "dsp/ambience/model.h"

enum {
  RHYTHM_PHASES = 256, // enough to find the mean and the trough of all harmonics
  LOW_BANDS = 12,      // up to 1 kHz
};

// A tail ends where it adds this share to the lowest power that the bed reaches.
#define INAUDIBLE 0.03F
#define MAX_DECAYS 14.0F

// A click's part of the patter goes with its own energy in the low bands, to this exponent.
#define PATTER_EXPONENT 0.3F

// A clipped recording has peaks so low that noise of its level cannot stay near them.
#define MIN_OVER_MEAN 2.0F

const float fbm_min_rise_s[FBM_BANDS] = {
    0.03F,   0.028F,  0.024F,  0.02F,   0.016F,  0.014F,  0.012F,  0.011F,
    0.01F,   0.009F,  0.008F,  0.007F,  0.006F,  0.004F,  0.003F,  0.0025F,
    0.0025F, 0.0025F, 0.0025F, 0.0025F, 0.0025F, 0.0025F, 0.0025F, 0.0025F,
    0.0025F, 0.0025F, 0.0025F, 0.0025F, 0.0025F, 0.0025F, 0.0025F, 0.0025F,
};

static float burst_length_s(const FbmBurst* burst, const float lowest[FBM_BANDS])
{
  float longest_s = 0.0F;
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    const float decays = logf(fmaxf(burst->tail[b] / (INAUDIBLE * lowest[b]), 1.0F));
    longest_s = decays > 0.0F ? fmaxf(longest_s, fbm_burst_rise_s(burst, b) +
                                                     burst->decay_s[b] * fminf(decays, MAX_DECAYS))
                              : longest_s;
  }
  return fmaxf(longest_s, burst->click_s);
}

static void derive_population(FbmModel* model, FbmPopulation* population,
                              const float lowest[FBM_BANDS])
{
  population->occurrence_count = 0;
  population->longest_s = 0.0F;
  for (uint32_t i = 0; i < population->cluster_count; ++i) {
    FbmCluster* cluster = &population->clusters[i];
    cluster->length_s = 0.0F;
    for (uint32_t e = 0; e < cluster->burst_count; ++e) {
      FbmBurst* burst = &model->bursts[cluster->first_burst + e];
      burst->length_s = burst_length_s(burst, lowest);
      cluster->length_s = fmaxf(cluster->length_s, burst->offset_s + burst->length_s);
    }
    for (uint32_t e = 0; e < cluster->chirp_count; ++e) {
      FbmChirp* chirp = &model->chirps[cluster->first_chirp + e];
      chirp->band = fbm_nearest_band((double)chirp->hz);
      cluster->length_s = fmaxf(cluster->length_s, chirp->offset_s + fbm_chirp_length_s(chirp));
    }
    population->longest_s = fmaxf(population->longest_s, cluster->length_s);
    for (uint32_t n = 0;
         n < cluster->occurrences && population->occurrence_count < FBM_MAX_OCCURRENCES; ++n) {
      population->occurrences[population->occurrence_count++] = (uint16_t)i;
    }
  }
}

static void derive_patter(FbmModel* model)
{
  const FbmPopulation* events = &model->events;
  float total = 1e-20F;
  float clicks = 0.0F;
  for (uint32_t i = 0; i < events->cluster_count; ++i) {
    const FbmCluster* cluster = &events->clusters[i];
    for (uint32_t e = 0; e < cluster->burst_count; ++e) {
      FbmBurst* burst = &model->bursts[cluster->first_burst + e];
      float energy = 0.0F;
      for (uint32_t b = 0; b < LOW_BANDS; ++b) {
        energy += burst->click[b];
      }
      burst->patter = powf(energy, PATTER_EXPONENT);
      total += burst->patter * (float)cluster->occurrences;
      clicks += energy > 0.0F ? (float)cluster->occurrences : 0.0F;
    }
  }
  for (uint32_t i = 0; i < events->cluster_count; ++i) {
    for (uint32_t e = 0; e < events->clusters[i].burst_count; ++e) {
      model->bursts[events->clusters[i].first_burst + e].patter *= clicks / total;
    }
  }
  model->click_rate_hz = clicks > 0.0F ? clicks / events->period_s : 0.0F;
}

void fbm_coherence_limit(float coherence[2][FBM_BANDS], uint32_t band)
{
  const float magnitude = fmaxf(hypotf(coherence[0][band], coherence[1][band]), 1.0F);
  coherence[0][band] /= magnitude;
  coherence[1][band] /= magnitude;
}

void fbm_rhythm_weights(const FbmRhythm* rhythm, float phase, float weights[2 * FBM_MAX_HARMONICS])
{
  const float cosine = weights[0] = cosf(2.0F * (float)FBM_PI * phase);
  const float sine = weights[1] = sinf(2.0F * (float)FBM_PI * phase);
  for (uint32_t i = 2; i < 2 * rhythm->harmonics; i += 2) {
    weights[i] = weights[i - 2] * cosine - weights[i - 1] * sine;
    weights[i + 1] = weights[i - 1] * cosine + weights[i - 2] * sine;
  }
}

static void derive_rhythm(FbmModel* model, const FbmRhythm* rhythm)
{
  float sum[FBM_BANDS] = {0};
  float least[FBM_BANDS];
  for (uint32_t n = 0; n < RHYTHM_PHASES; ++n) {
    float level[FBM_BANDS] = {0};
    float weights[2 * FBM_MAX_HARMONICS];
    fbm_rhythm_weights(rhythm, (float)n / RHYTHM_PHASES, weights);
    for (uint32_t i = 0; i < 2 * rhythm->harmonics; ++i) {
      for (uint32_t b = 0; b < FBM_BANDS; ++b) {
        level[b] += weights[i] * rhythm->series[i][b];
      }
    }
    for (uint32_t b = 0; b < FBM_BANDS; ++b) {
      sum[b] += exp2f(level[b]);
      least[b] = n == 0 ? level[b] : fminf(least[b], level[b]);
    }
  }
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    const float offset = -log2f(sum[b] / RHYTHM_PHASES);
    model->rhythm_offset[b] += offset;
    model->rhythm_min[b] *= exp2f(least[b] + offset);
  }
}

void fbm_population_mean_power(const FbmModel* model, const FbmPopulation* population,
                               float power[FBM_BANDS])
{
  memset(power, 0, FBM_BANDS * sizeof(float));
  for (uint32_t i = 0; i < population->cluster_count; ++i) {
    const FbmCluster* cluster = &population->clusters[i];
    const float rate_hz = (float)cluster->occurrences / population->period_s;
    for (uint32_t e = 0; e < cluster->burst_count; ++e) {
      const FbmBurst* burst = &model->bursts[cluster->first_burst + e];
      for (uint32_t b = 0; b < FBM_BANDS; ++b) {
        power[b] += rate_hz * fbm_burst_played_energy(model, burst, b);
      }
    }
  }
}

static void add_line(FbmModel* model, float hz, float power)
{
  const uint32_t p = fbm_point_at((double)hz);
  model->mean_spectrum[p] += power / (float)fbm_point_width_hz(p);
}

static void derive_mean_spectrum(FbmModel* model)
{
  float floor[FBM_BANDS];
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    floor[b] = fminf(exp2f(model->curve[0][b]) * model->rhythm_min[b], 1.0F);
  }
  for (uint32_t p = 0; p < FBM_SPECTRUM_POINTS; ++p) {
    model->mean_spectrum[p] =
        0.5F * fbm_lerp(model->moving_spectrum[0][p] + model->moving_spectrum[1][p],
                        model->floor_spectrum[0][p] + model->floor_spectrum[1][p],
                        fbm_band_value_at(floor, fbm_point_hz(p + 0.5)));
  }
  for (uint32_t i = 0; i < model->tone_count; ++i) {
    add_line(model, model->tones[i].hz, fbm_tone_power(&model->tones[i]));
  }
  for (uint32_t i = 0; i < model->events.cluster_count; ++i) {
    const FbmCluster* cluster = &model->events.clusters[i];
    const float rate_hz = (float)cluster->occurrences / model->events.period_s;
    for (uint32_t e = 0; e < cluster->chirp_count; ++e) {
      const FbmChirp* chirp = &model->chirps[cluster->first_chirp + e];
      add_line(model, chirp->hz, fbm_chirp_energy(chirp) * rate_hz);
    }
  }
}

static void derive_layer(FbmModel* model, uint32_t layer)
{
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    float variance = 0.0F;
    float fourth_powers = 0.0F;
    for (uint32_t j = 0; j < fbm_mixing_count(layer, b); ++j) {
      const float square = model->mixing[layer][j][b] * model->mixing[layer][j][b];
      variance += square;
      fourth_powers += square * square;
    }
    model->layer_variance[layer][b] = variance;
    if (layer < FBM_SLOW_LAYERS) {
      model->layer_fourth_powers[layer][b] = fourth_powers;
    }
  }
}

void fbm_model_derive_headroom(FbmModel* model)
{
  FbmHeadroom* headroom = &model->headroom;
  float mean_power = 1e-30F;
  memset(headroom->band_power, 0, sizeof(headroom->band_power));
  for (uint32_t p = 0; p < FBM_SPECTRUM_POINTS; ++p) {
    const float power = fmaxf(model->moving_spectrum[0][p], model->moving_spectrum[1][p]) *
                        (float)fbm_point_width_hz(p);
    headroom->band_power[fbm_nearest_band(fbm_point_hz(p + 0.5))] += power;
    mean_power += power;
  }
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    headroom->band_width_hz[b] = (float)fbm_band_width_hz(b);
  }
  headroom->noise_over_mean = fmaxf(headroom->noise_power / mean_power, MIN_OVER_MEAN);
  headroom->mean_power = mean_power;
}

void fbm_model_derive(FbmModel* model)
{
  for (uint32_t layer = 0; layer < FBM_CASCADE_LAYERS; ++layer) {
    derive_layer(model, layer);
  }
  float lowest[FBM_BANDS];
  float ones[FBM_BANDS];
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    lowest[b] = exp2f(model->curve[FBM_CURVE_KNOTS / 4][b]);
    ones[b] = 1.0F;
    model->rhythm_offset[b] = 0.0F;
    model->rhythm_min[b] = 1.0F;
  }
  for (uint32_t i = 0; i < model->rhythm_count; ++i) {
    derive_rhythm(model, &model->rhythms[i]);
  }
  derive_population(model, &model->events, lowest);
  derive_patter(model);
  derive_population(model, &model->swells, ones);
  fbm_population_mean_power(model, &model->swells, model->swell_mean);
  derive_mean_spectrum(model);
  fbm_model_derive_headroom(model);
}
