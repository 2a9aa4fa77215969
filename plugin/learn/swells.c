#include "learn/swells.h"

#include "dsp/ambience/band_kernels.h"
#include "learn/swell_fit.h"

// Levels are log2 of power, so 1 is 3 dB. A step counts in each band by how far it exceeds the
// slack, and its size is the mean of that over the bands.
#define STEP_SLACK 1.0F
#define MIN_BODY_STEP 0.5F
#define MIN_CLAP_STEP 0.2F

// Falls are counted down to the rises' threshold divided by this margin. A recording has swells
// only if some rise passes with the larger margin, since one gust may be steep by chance.
#define FALL_MARGIN 1.3F
#define FIRST_FALL_MARGIN 1.6F

#define DEEPEST_DIP 1.0F // under a swell's base, that taking the swell out may leave

#define SWELLING_FACTOR 2.0F // claps are sought in the bands that a swell raises this much
#define BODY_SHARE 0.5F      // scales a body's first fit, to leave power for its claps

enum {
  POOLED_ROWS = 16, // to 21 ms, in which even a low band has a level
  LEVEL_ROWS = 2,   // of those in a row of levels, which then lasts 43 ms
  BODY_STEP_ROWS = 20,
  CLAP_STEP_ROWS = 3,
  LATEST_CLAP_ROWS = 220, // after its body's onset; the format has no room for later ones
  BODY_PASSES = 2,
  CLAP_PASSES = 3,
};

typedef struct {
  FbmSwellFit fit;
  FbmSwellOnset* onsets; // the bodies', and then the claps'
  FbmBurst* bursts;
  size_t body_count;
  size_t count;
} Finder;

// The mean of logarithms, which a click hardly moves.
static FbmRows find_levels(FbmTask* task, const FbmRows* power)
{
  const FbmRows pooled = fbm_rows_pool(task, power, POOLED_ROWS);
  fbm_band_kernels(task->isa)->log2(pooled.rows[0], pooled.count * FBM_BANDS);
  return fbm_rows_pool(task, &pooled, LEVEL_ROWS);
}

typedef struct {
  size_t reach;     // the rows on each side that are compared
  float sign;       // 1 for steps up, -1 for steps down
  float min_factor; // bands that the swells raise less do not count
} StepKind;

static float* measure_steps(const FbmSwellFit* fit, StepKind kind)
{
  const FbmRows* levels = &fit->levels;
  float* steps = FBM_TASK_NEW(fit->task, float, levels->count);
  for (size_t t = kind.reach; t + kind.reach <= levels->count; ++t) {
    fbm_task_check_at(fit->task, t);
    FbmRow sums = {0};
    for (size_t i = 0; i < kind.reach; ++i) {
      for (size_t b = 0; b < FBM_BANDS; ++b) {
        sums[b] += levels->rows[t + i][b] - levels->rows[t - 1 - i][b];
      }
    }
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      const float excess = kind.sign * sums[b] / (float)kind.reach - STEP_SLACK;
      if (excess > 0.0F && fit->factor.rows[t + kind.reach - 1][b] >= kind.min_factor) {
        steps[t] += excess / FBM_BANDS;
      }
    }
  }
  return steps;
}

// Writes the rows whose step is over `least` and the largest within `reach`. Returns their count.
static size_t find_peaks(const FbmSwellFit* fit, const float* steps, size_t reach, float least,
                         size_t* peaks)
{
  size_t count = 0;
  for (size_t t = reach; t + reach < fit->levels.count; ++t) {
    bool is_peak = steps[t] > least;
    for (size_t i = 1; is_peak && i <= reach; ++i) {
      is_peak = steps[t - i] < steps[t] && steps[t + i] <= steps[t];
    }
    if (is_peak) {
      peaks[count++] = t;
    }
  }
  return count;
}

// Gusts fall as steeply as they rise. So an onset must be so steep that few falls are nearly so.
static size_t find_steep_rises(const FbmSwellFit* fit, const float* rises, const float* falls,
                               float margin, size_t* rows)
{
  float least = MIN_BODY_STEP;
  while (true) {
    const size_t fall_count = find_peaks(fit, falls, BODY_STEP_ROWS, least / margin, rows);
    const size_t count = find_peaks(fit, rises, BODY_STEP_ROWS, least, rows);
    if (3 * fall_count <= count) {
      return count;
    }
    least *= 1.1F;
  }
}

static size_t find_body_onsets(const FbmSwellFit* fit, size_t* rows)
{
  const float* rises = measure_steps(fit, (StepKind){BODY_STEP_ROWS, 1.0F, 0.0F});
  const float* falls = measure_steps(fit, (StepKind){BODY_STEP_ROWS, -1.0F, 0.0F});
  return find_steep_rises(fit, rises, falls, FIRST_FALL_MARGIN, rows) > 0
             ? find_steep_rises(fit, rises, falls, FALL_MARGIN, rows)
             : 0;
}

// A body's base is the level before it, less the swells that still sound there.
static void find_base(const FbmSwellFit* fit, FbmSwellOnset* onset)
{
  const size_t reach = 2 * (size_t)BODY_STEP_ROWS;
  const size_t first = onset->row > reach ? onset->row - reach : 0;
  const size_t end = onset->row - BODY_STEP_ROWS / 2;
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    float sum = 0.0F;
    for (size_t t = first; t < end; ++t) {
      sum += fit->levels.rows[t][b] - log2f(fit->factor.rows[t][b]);
    }
    onset->base[b] = sum / (float)(end - first);
  }
}

static void fit_again(Finder* finder, size_t index, bool with_base)
{
  fbm_swell_fit_add(&finder->fit, &finder->bursts[index], -1.0F);
  if (with_base) {
    find_base(&finder->fit, &finder->onsets[index]);
  }
  finder->bursts[index] = fbm_swell_fit_burst(&finder->fit, &finder->onsets[index]);
  fbm_swell_fit_add(&finder->fit, &finder->bursts[index], 1.0F);
}

// At first a body is fitted up to the next; then, with that one known, on through it.
static void find_bodies(Finder* finder, size_t* rows)
{
  const size_t count = find_body_onsets(&finder->fit, rows);
  for (uint32_t pass = 0; pass < BODY_PASSES; ++pass) {
    for (size_t i = 0; i < count; ++i) {
      const size_t end =
          pass == 0 && i + 1 < count ? rows[i + 1] - BODY_STEP_ROWS / 4 : finder->fit.levels.count;
      finder->onsets[i] = (FbmSwellOnset){FBM_SWELL_BODY, rows[i], end, {0}};
      fit_again(finder, i, true);
    }
  }
  finder->body_count = finder->count = count;
}

static void find_claps(Finder* finder, size_t* rows)
{
  const FbmSwellFit* fit = &finder->fit;
  const float* steps = measure_steps(fit, (StepKind){CLAP_STEP_ROWS, 1.0F, SWELLING_FACTOR});
  const size_t count = find_peaks(fit, steps, CLAP_STEP_ROWS, MIN_CLAP_STEP, rows);
  size_t begun = 0;
  for (size_t i = 0; i < count; ++i) {
    while (begun < finder->body_count &&
           (double)finder->bursts[begun].offset_s * fit->levels.rate_hz < (double)rows[i] + 1.0) {
      ++begun;
    }
    if (begun > 0 && rows[i] < finder->onsets[begun - 1].row + LATEST_CLAP_ROWS) {
      FbmSwellOnset* onset = &finder->onsets[finder->count++];
      *onset = finder->onsets[begun - 1];
      onset->kind = FBM_SWELL_CLAP;
      onset->row = rows[i];
    }
  }
}

static void fit_claps(Finder* finder)
{
  for (size_t i = 0; i < finder->body_count; ++i) {
    fbm_swell_fit_add(&finder->fit, &finder->bursts[i], BODY_SHARE - 1.0F);
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      finder->bursts[i].tail[b] *= BODY_SHARE;
    }
  }
  for (uint32_t pass = 0; pass < CLAP_PASSES; ++pass) {
    for (size_t i = 0; i < finder->count; ++i) {
      fit_again(finder, (finder->body_count + i) % finder->count, false); // the claps first
    }
  }
}

// Where a burst starts too early or lasts too long, dividing by it would leave a hole in the bed.
static void trim_factor(const Finder* finder)
{
  const FbmSwellFit* fit = &finder->fit;
  size_t body = 0;
  for (size_t t = 0; t < fit->factor.count && finder->body_count > 0; ++t) {
    fbm_task_check_at(fit->task, t);
    body += body + 1 < finder->body_count && t + BODY_STEP_ROWS >= finder->onsets[body + 1].row;
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      const float most = exp2f(fit->levels.rows[t][b] - finder->onsets[body].base[b] + DEEPEST_DIP);
      fit->factor.rows[t][b] = fmaxf(fminf(fit->factor.rows[t][b], most), 1.0F);
    }
  }
}

FbmSwells fbm_swells_find(FbmTask* task, const FbmRows* power, bool wanted)
{
  Finder finder = {.fit = {.task = task, .levels = find_levels(task, power)}};
  const size_t row_count = finder.fit.levels.count;
  const size_t most = row_count / BODY_STEP_ROWS + row_count / CLAP_STEP_ROWS + 1;
  finder.fit.factor = fbm_rows_new(task, row_count, finder.fit.levels.rate_hz);
  for (size_t i = 0; i < row_count * FBM_BANDS; ++i) {
    finder.fit.factor.rows[i / FBM_BANDS][i % FBM_BANDS] = 1.0F;
  }
  finder.onsets = FBM_TASK_NEW(task, FbmSwellOnset, most);
  finder.bursts = FBM_TASK_NEW(task, FbmBurst, most);
  size_t* rows = FBM_TASK_NEW(task, size_t, most);
  if (wanted) {
    find_bodies(&finder, rows);
    find_claps(&finder, rows);
    fit_claps(&finder);
    trim_factor(&finder);
  }
  float* starts_s = FBM_TASK_NEW(task, float, most);
  for (size_t i = 0; i < finder.body_count; ++i) {
    starts_s[i] = finder.bursts[i].offset_s;
  }
  return (FbmSwells){
      .found = {finder.bursts, FBM_TASK_NEW(task, FbmChirp, 1), finder.count, 0, most},
      .starts_s = starts_s,
      .count = finder.body_count,
      .factor = finder.fit.factor,
  };
}

static void factor_at(const FbmSwells* swells, double time_s, FbmRow factor)
{
  fbm_rows_interpolate(&swells->factor, time_s * swells->factor.rate_hz - 0.5, factor);
}

void fbm_swells_apply(FbmTask* task, const FbmSwells* swells, float exponent, const FbmRows* rows)
{
  const FbmBandKernels* kernels = fbm_band_kernels(task->isa);
  for (size_t t = 0; t < rows->count && swells->count > 0; ++t) {
    fbm_task_check_at(task, t);
    FbmRow factor;
    factor_at(swells, ((double)t + 0.5) / rows->rate_hz, factor);
    kernels->log2(factor, FBM_BANDS);
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      factor[b] *= exponent;
    }
    kernels->exp2(factor, FBM_BANDS);
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      rows->rows[t][b] *= factor[b];
    }
  }
}

void fbm_swells_apply_to_bursts(const FbmSwells* swells, const FbmFoundEvents* found)
{
  for (size_t i = 0; i < found->burst_count; ++i) {
    FbmBurst* burst = &found->bursts[i];
    FbmRow factor;
    factor_at(swells, (double)(burst->offset_s + burst->rise_s), factor);
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      burst->click[b] *= factor[b];
      burst->tail[b] *= factor[b];
    }
  }
}
