#include "learn/decompose.h"

#include "dsp/ambience/model_format.h"
#include "learn/bursts.h"
#include "learn/chirps.h"
#include "learn/clusters.h"
#include "learn/extremes.h"
#include "learn/gusts.h"
#include "learn/loudest.h"
#include "learn/quantile.h"
#include "learn/rhythms.h"
#include "learn/statistics.h"
#include "learn/swells.h"

#define MAX_EVENTS_HZ 150.0
#define EMPTY_BAND 1e-11F // of the strongest band's power
#define MIN_POWER 1e-6F   // of a band's mean, so that digital silence has a level

enum {
  GUST_ROWS = 192, // a quarter of a second
  MOMENT_ROWS = 384,
  CURVE_ROWS = 32,
  BEAT_PHASES = 16,
};

static FbmFoundEvents new_events(FbmTask* task, size_t capacity)
{
  return (FbmFoundEvents){FBM_TASK_NEW(task, FbmBurst, capacity),
                          FBM_TASK_NEW(task, FbmChirp, capacity), 0, 0, capacity};
}

static void find_empty_bands(FbmTask* task, const FbmAudio* audio, FbmRemainder* remainder)
{
  const float* power = remainder->spectrum.band_power;
  fbm_spectrum_measure(task, audio, false, &remainder->spectrum);
  float strongest = 0.0F;
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    strongest = fmaxf(strongest, power[b]);
  }
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    remainder->is_empty[b] = power[b] < EMPTY_BAND * strongest;
  }
}

static FbmBandPowers measure_powers(FbmTask* task, FbmFilterbank* filterbank, const FbmAudio* audio,
                                    FbmRemainder* remainder)
{
  const bool is_stereo = audio->channel_count == 2;
  const FbmMeasuredSpectrum* spectrum = &remainder->spectrum;
  FbmRows rows[2] = {{0}};
  FbmRow means[2];
  fbm_filterbank_run(task, filterbank, audio, FBM_FINE_ROW_FRAMES, 1.0F, rows);
  FbmBandPowers powers = {.both = rows[0], .side = rows[1]};
  const FbmRows* last = &rows[audio->channel_count - 1];
  fbm_rows_mean(task, &rows[0], means[0]);
  fbm_rows_mean(task, last, means[1]);
  for (size_t t = 0; t < rows[0].count; ++t) {
    fbm_task_check_at(task, t);
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      const float left = rows[0].rows[t][b] / means[0][b];
      const float right = last->rows[t][b] / means[1][b];
      last->rows[t][b] = 0.5F * (right - left); // which in mono the next line overwrites
      rows[0].rows[t][b] = 0.5F * (left + right) + MIN_POWER;
    }
  }
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    const float coherence = hypotf(spectrum->coherence[0][b], spectrum->coherence[1][b]);
    const float independent_channels = is_stereo ? 2.0F / (1.0F + coherence * coherence) : 1.0F;
    powers.independent_channels[b] = remainder->is_empty[b] ? 0.0F : independent_channels;
  }
  return powers;
}

// Moves the start of the beat's cycle to where the events are weakest, so that timing jitter does
// not put an event at the end of one cycle and the start of another.
static void start_between_events(FbmRhythmTrack* beat, const FbmFoundEvents* found)
{
  double energy[BEAT_PHASES] = {0};
  for (size_t i = 0; i < found->burst_count; ++i) {
    const FbmBurst* burst = &found->bursts[i];
    const double phase = fbm_rhythm_track_cycles(beat, (double)burst->offset_s) * BEAT_PHASES;
    for (uint32_t b = 0; b < FBM_BANDS; ++b) {
      energy[(uint64_t)(int64_t)floor(phase) % BEAT_PHASES] +=
          (double)sqrtf(fbm_burst_own_energy(burst, b));
    }
  }
  uint32_t weakest = 0;
  double least = HUGE_VAL;
  for (uint32_t p = 0; p < BEAT_PHASES; ++p) {
    double around = 0.0;
    for (uint32_t i = 0; i < 4; ++i) {
      around += energy[(p + BEAT_PHASES - 2 + i) % BEAT_PHASES];
    }
    weakest = around < least ? p : weakest;
    least = fmin(least, around);
  }
  for (size_t i = 0; i < beat->count; ++i) {
    beat->ahead[i] -= (double)weakest / BEAT_PHASES;
  }
}

// Returns the means of each `pooled` rows, with the swells put back.
static FbmRows pool_with_swells(FbmTask* task, const FbmSwells* swells, const FbmRows* flat,
                                size_t pooled)
{
  const FbmRows fine = fbm_rows_pool(task, flat, CURVE_ROWS);
  fbm_swells_apply(task, swells, 1.0F, &fine);
  return fbm_rows_pool(task, &fine, pooled / CURVE_ROWS);
}

static void find_ceiling(const FbmRows* smooth, FbmModel* model)
{
  for (size_t t = 0; t < smooth->count; ++t) {
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      model->ceiling[b] = fmaxf(model->ceiling[b], 1.5F * smooth->rows[t][b]);
    }
  }
}

static void describe_bed(FbmTask* task, const FbmRows* bed, FbmRemainder* remainder)
{
  const FbmRows smooth = fbm_rows_pool(task, bed, CURVE_ROWS);
  float* column = FBM_TASK_NEW(task, float, smooth.count);
  fbm_rows_mean(task, &smooth, remainder->bed_power);
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    fbm_task_check(task);
    for (size_t t = 0; t < smooth.count; ++t) {
      column[t] = smooth.rows[t][b];
    }
    for (uint32_t k = 0; k < FBM_CURVE_KNOTS; ++k) {
      remainder->bed_levels[k][b] =
          log2f(fbm_quantile(column, smooth.count, fbm_normal_cdf(fbm_knot_z(k))));
    }
  }
}

void fbm_decompose(FbmTask* task, FbmFilterbank* filterbank, const FbmAudio* audio, bool room_tone,
                   FbmModel* model, FbmRemainder* remainder)
{
  const FbmTaskBlock* mark = task->blocks;
  const double seconds = fbm_audio_seconds(audio);
  FbmFoundEvents events = new_events(task, room_tone ? 0 : (size_t)(MAX_EVENTS_HZ * seconds));
  FbmRhythmTrack tracks[FBM_MAX_RHYTHMS];
  const FbmEnvelopes envelopes = fbm_envelopes_measure(task, filterbank, audio);
  const float peak = fbm_loudest_sample(task, audio);
  find_empty_bands(task, audio, remainder);
  model->rhythm_count = fbm_rhythms_find(task, filterbank, audio, remainder->is_empty, tracks);
  FbmRhythmTrack* beat =
      model->rhythm_count > 0 && tracks[0].hz <= FBM_FASTEST_BEAT_HZ ? tracks : NULL;
  if (!room_tone) {
    fbm_chirps_extract(task, audio, &events);
  }
  task->progress = 0.25;
  fbm_spectrum_measure(task, audio, true, &remainder->spectrum);
  const FbmBandPowers powers = measure_powers(task, filterbank, audio, remainder);
  const FbmRows moments = fbm_rows_pool(task, &powers.both, MOMENT_ROWS);

  for (uint32_t i = beat ? 1 : 0; i < model->rhythm_count; ++i) {
    fbm_rhythm_extract(task, &tracks[i], &powers.both, &model->rhythms[i]);
  }
  task->progress = 0.35;
  FbmSwells swells = fbm_swells_find(task, &powers.both, !room_tone);
  fbm_swells_apply(task, &swells, -1.0F, &powers.both);
  fbm_swells_apply(task, &swells, -1.0F, &powers.side);
  for (uint32_t c = 0; c < audio->channel_count; ++c) {
    fbm_swells_apply(task, &swells, -FBM_COMPRESSION, &envelopes.channels[c]);
  }
  fbm_statistics_measure(task, &envelopes, &remainder->statistics);
  fbm_bursts_extract(task, &powers, FBM_BURSTS_CLICKS, &events);
  if (beat) {
    start_between_events(beat, &events);
    fbm_rhythm_extract(task, beat, &powers.both, &model->rhythms[0]);
  }
  fbm_bursts_extract(task, &powers, FBM_BURSTS_THUMPS, &events);
  fbm_swells_apply_to_bursts(&swells, &events);
  model->headroom = fbm_loudest_headroom(peak, &events);
  const FbmRows smooth = pool_with_swells(task, &swells, &powers.both, CURVE_ROWS);
  find_ceiling(&smooth, model);
  const FbmRows with_swells = pool_with_swells(task, &swells, &powers.both, GUST_ROWS);
  const FbmRows without_swells = fbm_rows_pool(task, &powers.both, GUST_ROWS);
  describe_bed(task, &powers.both, remainder);
  fbm_gusts_learn_following(task, &with_swells, &without_swells, &events, model,
                            remainder->event_gain);
  fbm_extremes_learn(task, &moments, &events, model);

  FbmClustering clustering = {seconds,      remainder->spectrum.band_power, NULL, swells.starts_s,
                              swells.count, fbm_model_spare_bits(model) / 4};
  fbm_clusters_store(task, &swells.found, &clustering, model, &model->swells);
  clustering =
      (FbmClustering){seconds, clustering.band_power, beat, NULL, 0, fbm_model_spare_bits(model)};
  fbm_clusters_store(task, &events, &clustering, model, &model->events);
  fbm_task_release(task, mark);
}
