#include "learn/swell_fit.h"

#include "dsp/ambience/band_kernels.h"
#include "dsp/ambience/model_format.h"

#define MIN_RISE 0.5F // a band whose power rises by a smaller share takes no part
#define DECAY_RATIO 1.4F
#define LONGEST_STEP 3.0F // of a Gauss-Newton step, in log2
#define DAMPING 0.05F     // which keeps that step short in a band where the burst is hidden

enum {
  MAX_ROWS = 280,
  MAX_RISES = 5,
  TAIL_ROUNDS = 4,
  ADDED_DECAYS = 14, // by then even a swell of 50 dB has gone
};

typedef struct {
  size_t rows_before; // how many rows before the onset are fitted
  size_t rows;        // in all
  float shortest_decay_s;
  uint32_t decays;
  float rises_s[MAX_RISES]; // up to the first 0
} Search;

static const Search searches[] = {
    [FBM_SWELL_BODY] = {20, MAX_ROWS, 0.15F, 10, {0.05F, 0.2F, 0.45F, 0.9F, 1.7F}},
    [FBM_SWELL_CLAP] = {3, 24, 0.04F, 7, {0.015F, 0.06F, 0.15F}},
};

// Writes a burst's mean power in a row.
static void row_power(const FbmSwellFit* fit, const FbmBurst* burst, size_t row, FbmRow power)
{
  const float row_s = (float)(1.0 / fit->levels.rate_hz);
  const float from_s = (float)row * row_s - burst->offset_s;
  fbm_band_kernels(fit->task->isa)->tail_energy(power, burst, from_s, from_s + row_s);
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    power[b] /= row_s;
  }
}

void fbm_swell_fit_add(const FbmSwellFit* fit, const FbmBurst* burst, float gain)
{
  float decay_s = 0.0F;
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    decay_s = fmaxf(decay_s, burst->decay_s[b]);
  }
  const double end_s = (double)(burst->offset_s + burst->rise_s + ADDED_DECAYS * decay_s);
  const size_t end = (size_t)fmin(end_s * fit->factor.rate_hz, (double)fit->factor.count);
  for (size_t t = (size_t)((double)burst->offset_s * fit->factor.rate_hz); t < end; ++t) {
    FbmRow power;
    row_power(fit, burst, t, power);
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      fit->factor.rows[t][b] = fmaxf(fit->factor.rows[t][b] + gain * power[b], 1.0F);
    }
  }
}

// The rows that a burst is fitted to.
typedef struct {
  size_t start;
  size_t end;
  const float* base;
} Stretch;

// Takes a Gauss-Newton step in the logarithm of each band's tail, and writes the squared errors
// from before the step.
static void improve_tails(const FbmSwellFit* fit, const Stretch* stretch, FbmRow* shape,
                          FbmRow tails, FbmRow errors)
{
  FbmRow slopes = {0};
  FbmRow curvatures = {0};
  memset(errors, 0, sizeof(FbmRow));
  for (size_t t = stretch->start; t < stretch->end; ++t) {
    FbmRow level;
    FbmRow share;
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      const float own = tails[b] * shape[t - stretch->start][b];
      level[b] = fit->factor.rows[t][b] + own;
      share[b] = own / level[b];
    }
    fbm_band_kernels(fit->task->isa)->log2(level, FBM_BANDS);
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      const float error = fit->levels.rows[t][b] - stretch->base[b] - level[b];
      errors[b] += error * error;
      slopes[b] += error * share[b];
      curvatures[b] += share[b] * share[b];
    }
  }
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    const float step = slopes[b] / (curvatures[b] + DAMPING);
    tails[b] *= exp2f(fmaxf(fminf(step, LONGEST_STEP), -LONGEST_STEP));
  }
}

// Sets the burst's tails for the times that it has, and writes each band's squared error.
static void fit_tails(const FbmSwellFit* fit, const Stretch* stretch, FbmBurst* burst,
                      FbmRow errors)
{
  FbmRow shape[MAX_ROWS];
  FbmRow tails = {0};
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    burst->tail[b] = 1.0F;
  }
  for (size_t t = stretch->start; t < stretch->end; ++t) {
    FbmRow power;
    row_power(fit, burst, t, shape[t - stretch->start]);
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      power[b] = fit->levels.rows[t][b] - stretch->base[b];
    }
    fbm_band_kernels(fit->task->isa)->exp2(power, FBM_BANDS);
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      const float guess = shape[t - stretch->start][b] * (power[b] - fit->factor.rows[t][b]);
      tails[b] = guess > tails[b] ? guess : tails[b];
    }
  }
  for (uint32_t round = 0; round < TAIL_ROUNDS; ++round) {
    memcpy(burst->tail, tails, sizeof(tails));
    improve_tails(fit, stretch, shape, tails, errors);
  }
}

// Chooses each band's decay for the start and the rise that the burst has, and returns the error.
static float fit_decays(const FbmSwellFit* fit, const Search* search, const Stretch* stretch,
                        FbmBurst* burst)
{
  FbmBurst tried = *burst;
  FbmRow least = {0};
  for (uint32_t i = 0; i < search->decays; ++i) {
    FbmRow errors;
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      tried.decay_s[b] = search->shortest_decay_s * powf(DECAY_RATIO, (float)i);
    }
    fit_tails(fit, stretch, &tried, errors);
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      if (i == 0 || errors[b] < least[b]) {
        least[b] = errors[b];
        burst->decay_s[b] = tried.decay_s[b];
        burst->tail[b] = tried.tail[b];
      }
    }
  }
  float sum = 0.0F;
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    sum += least[b];
  }
  return sum;
}

// Brings the decays to those that the format can keep, and fits the tails to them.
static void round_and_refit(const FbmSwellFit* fit, const Stretch* stretch, FbmBurst* burst)
{
  FbmRow decays;
  FbmRow weights;
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    const float rise = log2f(1.0F + burst->tail[b]);
    decays[b] = log2f(burst->decay_s[b]);
    weights[b] = rise * rise;
  }
  fbm_row_smooth(decays, weights, FBM_DECAY_KNOT_BANDS, burst->decay_s);
  fbm_band_kernels(fit->task->isa)->exp2(burst->decay_s, FBM_BANDS);
  fbm_burst_round(burst);
  FbmRow errors;
  fit_tails(fit, stretch, burst, errors);
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    burst->tail[b] = burst->tail[b] < MIN_RISE ? 0.0F : burst->tail[b];
  }
}

FbmBurst fbm_swell_fit_burst(const FbmSwellFit* fit, const FbmSwellOnset* onset)
{
  const Search* search = &searches[onset->kind];
  const size_t start = onset->row > search->rows_before ? onset->row - search->rows_before : 0;
  const size_t end = onset->end < start + search->rows ? onset->end : start + search->rows;
  const Stretch stretch = {start, end, onset->base};
  const float onset_s = (float)((double)onset->row / fit->levels.rate_hz);
  FbmBurst best = {0};
  float least = HUGE_VALF;
  for (size_t i = 0; i < MAX_RISES && search->rises_s[i] > 0.0F; ++i) {
    fbm_task_check(fit->task);
    // The steepest step lies within the rise, so a slower rise starts longer before it.
    const float rise_s = search->rises_s[i];
    FbmBurst tried = {.offset_s = fmaxf(onset_s - 0.4F * rise_s, 0.0F), .rise_s = rise_s};
    const float error = fit_decays(fit, search, &stretch, &tried);
    if (i == 0 || error < least) {
      least = error;
      best = tried;
    }
  }
  round_and_refit(fit, &stretch, &best);
  return best;
}
