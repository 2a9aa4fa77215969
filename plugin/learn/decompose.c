#include "learn/decompose.h"

#include "dsp/ambience/model_format.h"
#include "learn/chirps.h"
#include "learn/clusters.h"
#include "learn/gusts.h"
#include "learn/statistics.h"

#define MOST_EVENTS_HZ 150.0
#define EMPTY_BAND 1e-11F // of the strongest band's power
#define LEAST_POWER 1e-6F // of a band's mean, so that digital silence has a level

// Each cycle of a slower rhythm is heard as events. A faster one is a flutter of the bed.
#define FASTEST_BEAT_HZ 12.0
#define SLOWEST_BEAT_HZ 0.4

enum {
  GUST_ROWS = 192, // a quarter of a second
  MOMENT_ROWS = 384,
  CURVE_ROWS = 32,
  BEAT_PHASES = 16,
};

static FbmFoundEvents new_events(FbmJob* job, size_t capacity)
{
  return (FbmFoundEvents){FBM_JOB_NEW(job, FbmBurst, capacity),
                          FBM_JOB_NEW(job, FbmChirp, capacity), 0, 0, capacity};
}

static FbmBandPowers measure_powers(FbmJob* job, FbmFilterbank* filterbank, const FbmAudio* audio,
                                    FbmRemainder* remainder)
{
  const bool is_stereo = audio->channel_count == 2;
  const FbmMeasuredSpectrum* spectrum = &remainder->spectrum;
  FbmRows rows[2] = {{0}};
  FbmRow means[2];
  fbm_filterbank_run(job, filterbank, audio, FBM_FINE_ROW_FRAMES, 1.0F, rows);
  FbmBandPowers powers = {.both = rows[0], .side = rows[1]};
  const FbmRows* last = &rows[audio->channel_count - 1];
  fbm_rows_mean(job, &rows[0], means[0]);
  fbm_rows_mean(job, last, means[1]);
  for (size_t t = 0; t < rows[0].count; ++t) {
    fbm_check_row(job, t);
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      const float left = rows[0].rows[t][b] / means[0][b];
      const float right = last->rows[t][b] / means[1][b];
      last->rows[t][b] = 0.5F * (right - left); // which in mono the next line overwrites
      rows[0].rows[t][b] = 0.5F * (left + right) + LEAST_POWER;
    }
  }
  float strongest = 0.0F;
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    strongest = fmaxf(strongest, spectrum->band_power[b]);
  }
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    const float coherence = hypotf(spectrum->coherence[0][b], spectrum->coherence[1][b]);
    const float looks = is_stereo ? 2.0F / (1.0F + coherence * coherence) : 1.0F;
    remainder->is_empty[b] = spectrum->band_power[b] < EMPTY_BAND * strongest;
    powers.looks[b] = remainder->is_empty[b] ? 0.0F : looks;
  }
  return powers;
}

// Moves the start of the beat's cycle to where the events are weakest, so that none falls on both
// sides of it by turns.
static void start_between_events(FbmRhythmTrack* beat, const FbmFoundEvents* found)
{
  double energy[BEAT_PHASES] = {0};
  for (size_t i = 0; i < found->burst_count; ++i) {
    const FbmBurst* burst = &found->bursts[i];
    const double phase = fbm_rhythm_track_cycles(beat, (double)burst->offset_s) * BEAT_PHASES;
    for (uint32_t b = 0; b < FBM_BANDS; ++b) {
      energy[(uint64_t)(int64_t)floor(phase) % BEAT_PHASES] +=
          (double)sqrtf(burst->click[b] + fbm_burst_tail_energy(burst, b));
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

// Puts the plainest rhythm that is slow enough to be a beat first. Returns it, or null.
static FbmRhythmTrack* choose_beat(FbmRhythmTrack* tracks, uint32_t count)
{
  for (uint32_t i = 0; i < count; ++i) {
    const FbmRhythmTrack track = tracks[i];
    if (track.hz >= SLOWEST_BEAT_HZ && track.hz <= FASTEST_BEAT_HZ) {
      tracks[i] = tracks[0];
      tracks[0] = track;
      return tracks;
    }
  }
  return NULL;
}

static void describe_bed(FbmJob* job, const FbmRows* bed, FbmRemainder* remainder)
{
  const FbmRows smooth = fbm_rows_pool(job, bed, CURVE_ROWS);
  float* column = FBM_JOB_NEW(job, float, smooth.count);
  fbm_rows_mean(job, &smooth, remainder->bed_power);
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    fbm_job_check(job);
    for (size_t t = 0; t < smooth.count; ++t) {
      column[t] = smooth.rows[t][b];
    }
    for (uint32_t k = 0; k < FBM_CURVE_KNOTS; ++k) {
      remainder->bed_levels[k][b] =
          log2f(fbm_quantile(column, smooth.count, fbm_gaussian_share(fbm_knot_z(k))));
    }
  }
}

void fbm_decompose(FbmJob* job, FbmFilterbank* filterbank, const FbmAudio* audio, bool steady,
                   FbmModel* model, FbmRemainder* remainder)
{
  const FbmJobBlock* mark = job->blocks;
  const double seconds = fbm_audio_seconds(audio);
  FbmFoundEvents events = new_events(job, steady ? 0 : (size_t)(MOST_EVENTS_HZ * seconds));
  FbmFoundEvents swells = new_events(job, steady ? 0 : (size_t)(3.0 * seconds));
  if (!steady) {
    fbm_chirps_extract(job, audio, &events);
  }
  job->progress = 0.25;
  fbm_spectrum_measure(job, audio, true, &remainder->spectrum);
  const FbmBandPowers powers = measure_powers(job, filterbank, audio, remainder);
  const FbmRows moments = fbm_rows_pool(job, &powers.both, MOMENT_ROWS);

  FbmRhythmTrack tracks[FBM_MAX_RHYTHMS];
  model->rhythm_count = fbm_rhythms_find(job, &powers, tracks);
  FbmRhythmTrack* beat = choose_beat(tracks, model->rhythm_count);
  for (uint32_t i = beat ? 1 : 0; i < model->rhythm_count; ++i) {
    fbm_rhythm_extract(job, &tracks[i], &powers.both, &model->rhythms[i]);
  }
  job->progress = 0.35;
  fbm_bursts_extract(job, &powers, FBM_BURSTS_CLICKS, &events);
  fbm_bursts_extract(job, &powers, FBM_BURSTS_THUMPS, &events);
  if (beat) {
    start_between_events(beat, &events);
    fbm_rhythm_extract(job, beat, &powers.both, &model->rhythms[0]);
  }
  const FbmRows with_swells = fbm_rows_pool(job, &powers.both, GUST_ROWS);
  fbm_bursts_extract(job, &powers, FBM_BURSTS_SWELLS, &swells);
  const FbmRows without_swells = fbm_rows_pool(job, &powers.both, GUST_ROWS);
  describe_bed(job, &powers.both, remainder);
  fbm_gusts_learn_following(job, &with_swells, &without_swells, &events, model,
                            remainder->event_gain);
  fbm_gusts_learn_extremes(job, &moments, &events, model);

  FbmClustering how = {seconds, remainder->spectrum.band_power, NULL, false,
                       fbm_model_spare_bits(model) / 8};
  fbm_clusters_store(job, &swells, &how, model, &model->swells);
  how = (FbmClustering){seconds, how.band_power, beat, true, fbm_model_spare_bits(model)};
  fbm_clusters_store(job, &events, &how, model, &model->events);
  fbm_job_release(job, mark);
}
