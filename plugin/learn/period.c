#include "learn/period.h"

#include "learn/rhythm_track.h"

#include <string.h>

#define LONGEST_S 2.6
#define FEWEST_CYCLES 4.0
#define LARGEST_CHANGE 3.0F // in deviations, so that two loud events alone make no rhythm

// What a peak of the correlation needs, to count as a beat.
#define MIN_SIGNIFICANCE 4.5 // in standard errors
#define MIN_HEIGHT 0.28
#define CLEARLY_BETTER 1.4

enum {
  SHORTEST = 32, // rows; each octave of periods has rows at a rate that suits it
  LAGS = 160,
  OCTAVES = 6,
};

typedef struct {
  FbmRows rows;
  FbmRow correlation[LAGS];
} Octave;

typedef struct {
  const Octave* octave;
  size_t lag;
  double height;       // of the correlation's peak, above the lags around it
  double significance; // that height, over what chance gives
} Candidate;

// Returns the rows less their moving average over the longest period, limited and at unit variance.
static FbmRows find_changes(FbmTask* task, const FbmRows* rows)
{
  const FbmRows changes = fbm_rows_new(task, rows->count, rows->rate_hz);
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    fbm_task_check(task);
    double sum = 0.0;
    double squares = 1e-20;
    for (size_t t = 0, first = 0, end = 0; t < rows->count; ++t) {
      for (; end < rows->count && end <= t + SHORTEST; ++end) {
        sum += (double)rows->rows[end][b];
      }
      for (; first + SHORTEST < t; ++first) {
        sum -= (double)rows->rows[first][b];
      }
      changes.rows[t][b] = rows->rows[t][b] - (float)(sum / (double)(end - first));
      squares += (double)(changes.rows[t][b] * changes.rows[t][b]);
    }
    const float scale = (float)sqrt((double)rows->count / squares);
    for (size_t t = 0; t < rows->count; ++t) {
      changes.rows[t][b] =
          fmaxf(fminf(changes.rows[t][b] * scale, LARGEST_CHANGE), -LARGEST_CHANGE);
    }
  }
  return changes;
}

static void correlate(FbmTask* task, Octave* octave)
{
  const FbmRows* rows = &octave->rows;
  for (size_t lag = 0; lag < LAGS && lag + SHORTEST < rows->count; ++lag) {
    fbm_task_check(task);
    FbmRow sums = {0};
    for (size_t t = lag; t < rows->count; ++t) {
      for (size_t b = 0; b < FBM_BANDS; ++b) {
        sums[b] += rows->rows[t][b] * rows->rows[t - lag][b];
      }
    }
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      octave->correlation[lag][b] = sums[b] / (float)(rows->count - lag);
    }
  }
}

// Returns how far the highest value within `reach` of `centre` is above the mean of a period there.
static double peak_height(const double correlation[LAGS], size_t centre, size_t reach,
                          size_t period)
{
  double highest = -1.0;
  double sum = 0.0;
  for (size_t lag = centre - reach; lag <= centre + reach; ++lag) {
    highest = fmax(highest, correlation[lag]);
  }
  for (size_t i = 0; i < period; ++i) {
    sum += correlation[centre - period / 2 + i];
  }
  return highest - sum / (double)period;
}

// Returns whether a lag is only a multiple of a period that is too short for a beat.
static bool is_flutter(const double correlation[LAGS], size_t lag, double height, double rate_hz)
{
  for (size_t parts = 2; lag / parts >= 3; ++parts) {
    const size_t period = (lag + parts / 2) / parts;
    if ((double)period * FBM_FASTEST_BEAT_HZ < rate_hz &&
        peak_height(correlation, lag - period, 1, period) > 0.7 * height) {
      return true;
    }
  }
  return false;
}

// Judges each period in the mean correlation of some bands, and keeps the best in `best`, by lag.
static void judge_bands(const Octave* octave, size_t first, size_t count, Candidate* best)
{
  double correlation[LAGS] = {0};
  for (size_t lag = 0; lag < LAGS; ++lag) {
    for (size_t b = first; b < first + count; ++b) {
      correlation[lag] += (double)octave->correlation[lag][b] / (double)count;
    }
  }
  for (size_t lag = SHORTEST; lag < 2 * (size_t)SHORTEST; ++lag) {
    const double period_s = (double)lag / octave->rows.rate_hz;
    if (correlation[lag] <= correlation[lag - 1] || correlation[lag] < correlation[lag + 1] ||
        period_s > LONGEST_S || period_s * FBM_FASTEST_BEAT_HZ < 1.0 ||
        (double)octave->rows.count < FEWEST_CYCLES * (double)lag) {
      continue;
    }
    // Bartlett's formula for the variance of a correlation, as if the bands all moved as one.
    double variance = correlation[0] * correlation[0] + 1e-3;
    for (size_t i = 1; i < lag / 2; ++i) {
      variance += 2.0 * correlation[i] * correlation[i];
    }
    const double chance = sqrt(variance / (double)(octave->rows.count - lag));
    const double height = peak_height(correlation, lag, 0, lag);
    const double next = peak_height(correlation, 2 * lag, lag / 16, lag);
    if (is_flutter(correlation, lag, height, octave->rows.rate_hz)) {
      continue;
    }
    // A single echo has no second peak.
    const double significance = fmin(height, 3.0 * next) / chance;
    if (significance > best[lag].significance) {
      best[lag] = (Candidate){octave, lag, height, significance};
    }
  }
}

// Twice a period repeats about as well as the period, so a longer one must be clearly better.
static void judge_octave(const Octave* octave, Candidate* chosen)
{
  Candidate best[2 * SHORTEST] = {{0}};
  for (size_t count = 2; count <= FBM_BANDS; count *= 4) {
    for (size_t first = 0; first + count <= FBM_BANDS; first += count / 2) {
      judge_bands(octave, first, count, best);
    }
  }
  for (size_t lag = SHORTEST; lag < 2 * (size_t)SHORTEST; ++lag) {
    if (best[lag].significance > MIN_SIGNIFICANCE && best[lag].height > MIN_HEIGHT &&
        best[lag].height > CLEARLY_BETTER * chosen->height) {
      *chosen = best[lag];
    }
  }
}

bool fbm_period_find(FbmTask* task, const FbmRows* envelopes, FbmPeriod* period)
{
  Octave* octaves = FBM_TASK_NEW(task, Octave, OCTAVES);
  Candidate chosen = {0};
  FbmRows rows = *envelopes;
  for (size_t o = 0; o < OCTAVES; ++o) {
    rows = fbm_rows_halve(task, &rows, NULL);
    octaves[o].rows = find_changes(task, &rows);
    correlate(task, &octaves[o]);
    judge_octave(&octaves[o], &chosen);
  }
  if (!chosen.octave) {
    return false;
  }
  period->rows = chosen.octave->rows;
  period->length = chosen.lag;
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    period->weights[b] = fmaxf(chosen.octave->correlation[chosen.lag][b], 0.0F);
  }
  return true;
}
