#include "learn/rhythms.h"

#include "dsp/ambience/band_kernels.h"
#include "dsp/fractal/spline.h"
#include "learn/beat.h"
#include "learn/complex_numbers.h"
#include "learn/flutter.h"
#include "learn/statistics.h"

#define HIGHEST_HARMONIC_HZ 150.0

enum {
  PHASES = 96,
  BEAT_CYCLES_A_CELL = 2,
  FLUTTER_CYCLES_A_CELL = 8,
};

// Returns the sum of the channels' compressed envelopes.
static FbmRows measure_envelopes(FbmTask* task, FbmFilterbank* filterbank, const FbmAudio* audio,
                                 const bool is_empty[FBM_BANDS])
{
  FbmRows rows[2];
  fbm_filterbank_run(task, filterbank, audio, FBM_FINE_ROW_FRAMES, FBM_COMPRESSION, rows);
  for (size_t t = 0; t < rows[0].count; ++t) {
    fbm_task_check_at(task, t);
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      const float sum = rows[0].rows[t][b] + rows[audio->channel_count - 1].rows[t][b];
      rows[0].rows[t][b] = is_empty[b] ? 0.0F : sum;
    }
  }
  return rows[0];
}

uint32_t fbm_rhythms_find(FbmTask* task, FbmFilterbank* filterbank, const FbmAudio* audio,
                          const bool is_empty[FBM_BANDS], FbmRhythmTrack tracks[FBM_MAX_RHYTHMS])
{
  // The tracks outlast the envelopes, so their room is taken first.
  const size_t max_points = (size_t)(64.0 * fbm_audio_seconds(audio)) + 2;
  double* points = FBM_TASK_NEW(task, double, max_points* FBM_MAX_RHYTHMS);
  const FbmTaskBlock* mark = task->blocks;
  const FbmRows envelopes = measure_envelopes(task, filterbank, audio, is_empty);
  uint32_t count = fbm_beat_find(task, &envelopes, &tracks[0]);
  while (count < FBM_MAX_RHYTHMS &&
         fbm_flutter_find(task, &envelopes, tracks, count, &tracks[count])) {
    ++count;
  }
  for (uint32_t i = 0; i < count; ++i) {
    tracks[i].ahead =
        memcpy(points + i * max_points, tracks[i].ahead, tracks[i].count * sizeof(double));
  }
  fbm_task_release(task, mark);
  return count;
}

// The sums of the amplitude at each phase, for the even and the odd cycles apart.
typedef struct {
  FbmRow sums[2][PHASES];
  float counts[2][PHASES];
} Fold;

static uint64_t phases_at(const FbmRhythmTrack* track, const FbmRows* rows, size_t row)
{
  const double cycles = fbm_rhythm_track_cycles(track, ((double)row + 0.5) / rows->rate_hz);
  return (uint64_t)(int64_t)floor((cycles + 64.0) * PHASES); // a track may begin before cycle 0
}

// Writes log2 of a band's power at each phase. One that no row fell on takes the last one's.
static void unfold(const Fold* fold, uint32_t half, uint32_t band, double levels[PHASES])
{
  double level = 0.0;
  for (uint32_t i = 0; i < 2 * PHASES; ++i) {
    const uint32_t p = i % PHASES;
    if (fold->counts[half][p] > 0.0F) {
      level = 2.0 * log2((double)(fold->sums[half][p][band] / fold->counts[half][p]));
    }
    levels[p] = level;
  }
}

static void find_series(const Fold* fold, uint32_t band, FbmRhythm* rhythm)
{
  double levels[2][PHASES];
  double complex halves[2][FBM_MAX_HARMONICS] = {{0}};
  unfold(fold, 0, band, levels[0]);
  unfold(fold, 1, band, levels[1]);
  for (uint32_t p = 0; p < PHASES; ++p) {
    const double complex phasor = cexp(CMPLX(0.0, 2.0 * FBM_PI * (p + 0.5) / PHASES));
    double complex weight = 2.0 / PHASES;
    for (uint32_t h = 0; h < rhythm->harmonics; ++h) {
      weight *= phasor;
      halves[0][h] += weight * levels[0][p];
      halves[1][h] += weight * levels[1][p];
    }
  }
  for (uint32_t h = 0; h < rhythm->harmonics; ++h) {
    // Even and odd cycles differ only by noise, so their difference estimates the noise in their
    // mean, which is shrunk to remove that power.
    double chance = 0.0;
    const uint32_t first = h > 0 ? h - 1 : 0;
    const uint32_t end = fbm_min_u32(h + 2, rhythm->harmonics);
    for (uint32_t i = first; i < end; ++i) {
      chance += pow(0.5 * cabs(halves[0][i] - halves[1][i]), 2.0) / (end - first);
    }
    const double complex mean = 0.5 * (halves[0][h] + halves[1][h]);
    const double kept = sqrt(fmax(1.0 - chance / (pow(cabs(mean), 2.0) + 1e-20), 0.0));
    rhythm->series[2 * h][band] = (float)fbm_clamp(kept * creal(mean), -3.9, 3.9);
    rhythm->series[2 * h + 1][band] = (float)fbm_clamp(kept * cimag(mean), -3.9, 3.9);
  }
}

static void divide_out(FbmTask* task, const FbmRhythmTrack* track, const FbmRows* power,
                       const FbmRhythm* rhythm)
{
  const FbmBandKernels* kernels = fbm_band_kernels(task->isa);
  FbmRow gains[PHASES];
  FbmRow mean = {0};
  for (uint32_t p = 0; p < PHASES; ++p) {
    float weights[2 * FBM_MAX_HARMONICS];
    fbm_rhythm_weights(rhythm, ((float)p + 0.5F) / PHASES, weights);
    kernels->weighted_sum(gains[p], rhythm->series[0], weights, 2 * rhythm->harmonics);
    kernels->exp2(gains[p], FBM_BANDS);
    kernels->add_scaled(mean, gains[p], 1.0F / PHASES);
  }
  for (size_t t = 0; t < power->count; ++t) {
    fbm_task_check_at(task, t);
    const float* gain = gains[phases_at(track, power, t) % PHASES];
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      power->rows[t][b] *= mean[b] / gain[b];
    }
  }
}

void fbm_rhythm_extract(FbmTask* task, const FbmRhythmTrack* track, const FbmRows* power,
                        FbmRhythm* rhythm)
{
  Fold* fold = FBM_TASK_NEW(task, Fold, 1);
  for (size_t t = 0; t < power->count; ++t) {
    fbm_task_check_at(task, t);
    const uint64_t place = phases_at(track, power, t);
    const size_t half = place / PHASES % 2;
    fold->counts[half][place % PHASES] += 1.0F;
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      fold->sums[half][place % PHASES][b] += sqrtf(power->rows[t][b]);
    }
  }
  rhythm->hz = (float)track->hz;
  rhythm->cycles_a_cell =
      track->hz <= FBM_FASTEST_BEAT_HZ ? BEAT_CYCLES_A_CELL : FLUTTER_CYCLES_A_CELL;
  // The phase follows a curve, so the rate follows its slope.
  rhythm->jitter_cycles = (float)(fmin(track->rate_deviation, 0.2) * rhythm->cycles_a_cell /
                                  sqrt(FBM_SPLINE_SLOPE_POWER / FBM_SPLINE_POWER));
  rhythm->harmonics = (uint32_t)fbm_clamp(HIGHEST_HARMONIC_HZ / track->hz, 1.0, FBM_MAX_HARMONICS);
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    find_series(fold, b, rhythm);
  }
  divide_out(task, track, power, rhythm);
}
