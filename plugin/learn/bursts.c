#include "learn/bursts.h"

#include "dsp/ambience/model_format.h"
#include "learn/filterbank.h"
#include "learn/quantile.h"

// A click's length is SHORTEST_CLICK_S, plus CLICK_SPREAD_S times the share of its high bands'
// energy that lies outside its loudest row.
#define SHORTEST_CLICK_S 0.0003F
#define CLICK_SPREAD_S 0.007F

// A band's energy within this share of fbm_min_rise_s after the onset counts as the click, and
// later energy as the tail.
#define CLICK_SHARE_OF_RISE 0.67F

// Times are in this scale's rows, so that one method serves for a click and for a thump.
typedef struct {
  uint32_t pooled_rows;
  uint32_t background_reach; // blocks on each side, over which the background is taken
  uint32_t max_rows;
  float max_independent_values; // a cap, since the bed's level varies more than steady noise's
  float slack;                  // taken off each band's log likelihood ratio, to ignore noise
  float onset_evidence;         // that an onset needs, over all bands
  float sounding_ratio;         // the ratio to the background above which a band counts as sounding
  float band_evidence;          // that a band needs, to count as part of a burst
} Scale;

static const Scale scales[] = {
    [FBM_BURSTS_CLICKS] = {.pooled_rows = 1,
                           .background_reach = 16,
                           .max_rows = 120,
                           .max_independent_values = 6.0F,
                           .slack = 2.5F,
                           .onset_evidence = 5.0F,
                           .sounding_ratio = 1.7F,
                           .band_evidence = 1.0F},
    [FBM_BURSTS_THUMPS] = {.pooled_rows = 8,
                           .background_reach = 10,
                           .max_rows = 60,
                           .max_independent_values = 2.0F,
                           .slack = 2.5F,
                           .onset_evidence = 5.0F,
                           .sounding_ratio = 1.8F,
                           .band_evidence = 3.0F},
};

enum {
  BLOCK_ROWS = 8,
  MAX_BLOCKS = 129,
  ONSET_ROWS = 2, // an onset compares this many rows
  FIRST_ONSET = 4,
  APART_ROWS = 3,
};

typedef struct {
  Scale scale;
  const FbmBandPowers* powers;
  FbmRows rows;              // at this scale
  FbmRows background;        // by block
  FbmRow independent_values; // in one row: its time-bandwidth product, times the channels
  FbmRow smear_rows;         // how many rows early a band's filter shows a click
  FbmRow recent_share;       // of each row in a band's recent level: less where its rows are alike
} Finder;

static FbmRows find_background(FbmTask* task, const FbmRows* rows, uint32_t reach)
{
  const FbmRows blocks = fbm_rows_pool(task, rows, BLOCK_ROWS);
  const FbmRows background = fbm_rows_new(task, blocks.count, blocks.rate_hz);
  const size_t stride = 4; // the median changes slowly, so it is taken for every fourth block
  for (size_t t = 0; t < blocks.count; t += stride) {
    fbm_task_check_at(task, 16 * t);
    const size_t first = t > reach ? t - reach : 0;
    const size_t end = t + stride + reach < blocks.count ? t + stride + reach : blocks.count;
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      float values[MAX_BLOCKS];
      for (size_t i = first; i < end; ++i) {
        values[i - first] = blocks.rows[i][b];
      }
      // The median of noise lies under its mean, so this is the mean of what is not far above it.
      const float most = 2.5F * fbm_quantile(values, end - first, 0.4);
      float sum = 0.0F;
      for (size_t i = 0; i < end - first; ++i) {
        sum += values[i] < most ? values[i] : most;
      }
      for (size_t i = t; i < t + stride && i < blocks.count; ++i) {
        background.rows[i][b] = sum / (float)(end - first);
      }
    }
  }
  return background;
}

static const float* background_at(const Finder* finder, size_t row)
{
  const size_t block = row / BLOCK_ROWS;
  const size_t last = finder->background.count - 1;
  return finder->background.rows[block < last ? block : last];
}

// In each band, the log likelihood ratio of a rise in power against steady noise. Its logarithm is
// summed, so that many bands count for more than one that is very loud.
static float onset_evidence(const Finder* finder, const float* first, const float* second,
                            const float* before)
{
  float ratios[FBM_BANDS];
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    ratios[b] = 0.5F * (first[b] + second[b]) / before[b];
  }
  float evidence = 0.0F;
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    if (ratios[b] > 1.5F) {
      const float independent_values = fminf(fmaxf(ONSET_ROWS * finder->independent_values[b],
                                                   finder->powers->independent_channels[b]),
                                             finder->scale.max_independent_values);
      const float likelihood = independent_values * (ratios[b] - 1.0F - logf(ratios[b]));
      evidence += log1pf(fmaxf(likelihood - finder->scale.slack, 0.0F));
    }
  }
  return evidence;
}

// Returns each row's evidence of an onset; or, `backwards`, that of the rows in reverse order.
static float* weigh_onsets(FbmTask* task, const Finder* finder, bool backwards)
{
  const size_t count = finder->rows.count;
  float* evidence = FBM_TASK_NEW(task, float, count);
  FbmRow recent;
  memcpy(recent, background_at(finder, backwards ? count - 1 : 0), sizeof(recent));
  for (size_t i = FIRST_ONSET; i + ONSET_ROWS < count; ++i) {
    fbm_task_check_at(task, i);
    const ptrdiff_t direction = backwards ? -1 : 1;
    const size_t t = backwards ? count - 1 - i : i;
    FbmRow* row = finder->rows.rows + t;
    const float* background = background_at(finder, t);
    FbmRow before;
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      recent[b] += finder->recent_share[b] * (row[-2 * direction][b] - recent[b]);
      before[b] = recent[b] > background[b] ? recent[b] : background[b];
    }
    evidence[i] = onset_evidence(finder, row[0], row[direction], before);
  }
  return evidence;
}

// Returns the first onset from `row` on, or the count of rows.
static size_t next_onset(const Finder* finder, const float* evidence, float threshold, size_t row)
{
  for (; row + APART_ROWS + ONSET_ROWS < finder->rows.count; ++row) {
    bool is_peak = evidence[row] > threshold;
    for (size_t i = 1; is_peak && i <= APART_ROWS; ++i) {
      is_peak = evidence[row - i] < evidence[row] && evidence[row + i] <= evidence[row];
    }
    if (is_peak) {
      return row;
    }
  }
  return finder->rows.count;
}

static size_t count_onsets(const Finder* finder, const float* evidence, float threshold)
{
  size_t count = 0;
  for (size_t t = FIRST_ONSET;
       (t = next_onset(finder, evidence, threshold, t)) < finder->rows.count; ++t) {
    ++count;
  }
  return count;
}

// Gusts rise as often as they fall, and the cascade already models them. So the threshold for slow
// bursts is raised until the time-reversed recording gives few onsets.
static float onset_threshold(FbmTask* task, const Finder* finder, const float* forwards)
{
  float threshold = finder->scale.onset_evidence;
  if (finder->scale.pooled_rows > 1) {
    const float* backwards = weigh_onsets(task, finder, true);
    while (3.0F * (float)count_onsets(finder, backwards, threshold / 1.2F) >
           (float)count_onsets(finder, forwards, threshold)) {
      fbm_task_check(task);
      threshold *= 1.2F;
    }
  }
  return threshold;
}

// Returns the rows of `range` in which a band sounds, or none. They end where the sum of its level
// above the threshold is greatest. Its neighbours count too, since an event is seldom so narrow.
static FbmRange find_extent(const Finder* finder, size_t band, FbmRange range, const float* base)
{
  const size_t lower = band > 0 ? band - 1 : band;
  const size_t upper = band + 1 < FBM_BANDS ? band + 1 : band;
  const size_t early = (size_t)finder->smear_rows[band] + 1;
  const size_t start = range.start > early ? range.start - early : 0;
  const float independent_values =
      fminf(finder->independent_values[band], finder->scale.max_independent_values);
  const float needed = finder->scale.band_evidence / independent_values;
  float sum = 0.0F;
  float best = needed;
  size_t end = start;
  for (size_t t = range.start;
       t < range.end && sum > fmaxf(best - needed, 0.0F) - 6.0F * needed - 6.0F; ++t) {
    const float* row = finder->rows.rows[t];
    const float ratio = 0.5F * row[band] / base[band] +
                        0.25F * (row[lower] / base[lower] + row[upper] / base[upper]);
    sum += ratio - finder->scale.sounding_ratio;
    if (sum > best) {
      best = sum;
      end = t + 1;
    }
    // Cap the sum, so that the search stops as soon after a loud burst as after a quiet one.
    if (sum > 3.0F * needed) {
      sum = best = 3.0F * needed;
    }
  }
  return (FbmRange){start, end};
}

// Sums of a burst's power above the base. Times are in rows from its onset.
typedef struct {
  FbmRange extents[FBM_BANDS];
  FbmRow energy;
  FbmRow late_energy; // after the click
  FbmRow late_moment;
  FbmRow moment;
  float side;
  float weight;
  float early;    // in the high bands, around the onset
  float sharpest; // in the loudest row of those
} Sums;

static float click_rows(const Finder* finder, size_t band)
{
  return fmaxf(roundf(CLICK_SHARE_OF_RISE * fbm_min_rise_s[band] * (float)finder->rows.rate_hz),
               ONSET_ROWS);
}

static void add_band(const Finder* finder, size_t band, size_t onset, const float* base, Sums* sums)
{
  const FbmRange extent = sums->extents[band];
  const size_t pooled = finder->scale.pooled_rows;
  const float late = click_rows(finder, band);
  float side = 0.0F;
  float both = 1e-20F;
  for (size_t t = extent.start; t < extent.end; ++t) {
    const float excess = finder->rows.rows[t][band] - base[band];
    const float time = (float)t - (float)onset + 0.5F;
    sums->energy[band] += excess;
    sums->moment[band] += excess * time;
    sums->late_energy[band] += time > late ? excess : 0.0F;
    sums->late_moment[band] += time > late ? excess * (time - late) : 0.0F;
    both += finder->rows.rows[t][band] * (float)pooled;
    for (size_t i = t * pooled; i < (t + 1) * pooled && finder->powers->side.rows; ++i) {
      side += finder->powers->side.rows[i][band];
    }
  }
  sums->energy[band] = fmaxf(sums->energy[band], 0.0F);
  sums->side += sums->energy[band] * (float)fbm_clamp((double)(side / both), -1.0, 1.0);
  sums->weight += sums->energy[band];
}

// Returns the rows from the onset to the loudest moment.
static float find_rise(const Finder* finder, const Sums* sums, FbmRange range, const float* base)
{
  float loudest = 0.0F;
  size_t peak = range.start;
  size_t end = range.start;
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    end = sums->extents[b].end > end ? sums->extents[b].end : end;
  }
  for (size_t t = range.start; t < end; ++t) {
    float loudness = 0.0F;
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      loudness += t < sums->extents[b].end ? sqrtf(finder->rows.rows[t][b] / base[b]) - 1.0F : 0.0F;
    }
    if (loudness > 1.15F * loudest) {
      loudest = loudness;
      peak = t;
    }
  }
  return (float)(peak - range.start);
}

// Returns the decay that puts the centre of a rise and a decay at `centre`: the root of
// centre * (rise / 3 + d) = rise^2 / 4 + d * (rise + d).
static float decay_for_centre(float centre, float rise)
{
  const float half = 0.5F * (centre - rise);
  return half + sqrtf(fmaxf(half * half + rise * (centre / 3.0F - rise / 4.0F), 0.0F));
}

static void describe(const Finder* finder, const Sums* sums, float rise, const float* base,
                     FbmBurst* burst)
{
  const float row_s = (float)(1.0 / finder->rows.rate_hz);
  const bool has_click = finder->scale.pooled_rows == 1 && rise < ONSET_ROWS;
  FbmRow decays;
  FbmRow weights;
  FbmRow tails;
  burst->rise_s = (has_click ? 0.5F : rise + 0.5F) * row_s;
  burst->click_s =
      SHORTEST_CLICK_S + CLICK_SPREAD_S * (1.0F - sums->sharpest / (sums->early + 1e-20F));
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    const float energy = sums->energy[b];
    const float late = fminf(fmaxf(sums->late_energy[b], 0.0F), energy);
    if (has_click) {
      tails[b] = late;
      decays[b] = late > 0.0F ? fmaxf(sums->late_moment[b] / late, 0.75F) : 0.75F;
    } else {
      decays[b] = fmaxf(decay_for_centre(sums->moment[b] / (energy + 1e-20F),
                                         fbm_burst_rise_s(burst, (uint32_t)b) / row_s),
                        0.75F);
      tails[b] = energy;
    }
    decays[b] = fminf(decays[b], 0.5F * (float)finder->scale.max_rows);
    weights[b] = sqrtf(tails[b] / base[b]);
  }
  burst->pan = sums->side / sums->weight;
  fbm_row_smooth(decays, weights, FBM_DECAY_KNOT_BANDS, burst->decay_s);
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    burst->decay_s[b] = fmaxf(burst->decay_s[b] * row_s, 1e-3F);
    burst->click[b] = row_s * (sums->energy[b] - tails[b]);
    burst->tail[b] = row_s * tails[b] / fbm_burst_tail_effective_s(burst, b);
  }
}

// Scales a band so that each pooled row is at the base. The rows within one keep their ratios.
static void remove_band(const Finder* finder, size_t band, FbmRange extent, float base)
{
  const size_t pooled = finder->scale.pooled_rows;
  for (size_t t = extent.start; t < extent.end; ++t) {
    const float gain = base / finder->rows.rows[t][band];
    for (size_t i = t * pooled; i < (t + 1) * pooled; ++i) {
      finder->powers->both.rows[i][band] *= gain;
    }
    finder->rows.rows[t][band] = base;
  }
}

// Writes the level that a burst rises from: the background, or more if a gust came just before.
static void find_base(const Finder* finder, size_t onset, FbmRow base)
{
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    const size_t early = (size_t)finder->smear_rows[b] + 2;
    const size_t end = onset > early ? onset - early : 1;
    const size_t count = (size_t)fminf(2.0F / finder->recent_share[b], (float)end);
    float sum = 0.0F;
    for (size_t t = end - count; t < end; ++t) {
      sum += finder->rows.rows[t][b];
    }
    base[b] = fmaxf(background_at(finder, onset)[b], 0.75F * sum / (float)count);
  }
}

static bool extract(const Finder* finder, FbmRange range, FbmBurst* burst)
{
  FbmRow base;
  find_base(finder, range.start, base);
  Sums sums = {0};
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    if (finder->independent_values[b] > 0.0F) {
      sums.extents[b] = find_extent(finder, b, range, base);
      add_band(finder, b, range.start, base, &sums);
    }
  }
  if (sums.weight <= 0.0F) {
    return false;
  }
  for (size_t t = range.start - 1; t < range.start + ONSET_ROWS; ++t) {
    float excess = 0.0F;
    for (size_t b = FBM_BANDS / 2; b < FBM_BANDS; ++b) {
      excess += fmaxf(finder->rows.rows[t][b] - base[b], 0.0F);
    }
    sums.early += excess;
    sums.sharpest = fmaxf(sums.sharpest, excess);
  }
  burst->offset_s = (float)(((double)range.start + 0.5) / finder->rows.rate_hz);
  describe(finder, &sums, find_rise(finder, &sums, range, base), base, burst);
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    if (sums.energy[b] > 0.0F) {
      remove_band(finder, b, sums.extents[b], base[b]);
    }
  }
  return true;
}

void fbm_bursts_extract(FbmTask* task, const FbmBandPowers* powers, FbmBurstScale scale,
                        FbmFoundEvents* found)
{
  const FbmTaskBlock* mark = task->blocks;
  Finder finder = {.scale = scales[scale], .powers = powers};
  const uint32_t pooled = finder.scale.pooled_rows;
  finder.rows = pooled > 1 ? fbm_rows_pool(task, &powers->both, pooled) : powers->both;
  finder.background = find_background(task, &finder.rows, finder.scale.background_reach);
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    const float cycles = (float)(fbm_statistical_bandwidth_hz(b) / finder.rows.rate_hz);
    finder.independent_values[b] = cycles * powers->independent_channels[b];
    finder.smear_rows[b] = 0.6F / cycles;
    finder.recent_share[b] = fminf(cycles / 6.0F, 0.35F);
  }
  const float* evidence = weigh_onsets(task, &finder, false);
  const float threshold = onset_threshold(task, &finder, evidence);
  size_t onset = next_onset(&finder, evidence, threshold, FIRST_ONSET);
  while (onset < finder.rows.count && found->burst_count < found->capacity) {
    fbm_task_check(task);
    const size_t next = next_onset(&finder, evidence, threshold, onset + 1);
    const size_t end = onset + finder.scale.max_rows < next ? onset + finder.scale.max_rows : next;
    found->burst_count +=
        extract(&finder, (FbmRange){onset, end}, &found->bursts[found->burst_count]);
    onset = next;
  }
  fbm_task_release(task, mark);
}
