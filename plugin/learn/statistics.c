#include "learn/statistics.h"

#include "dsp/ambience/band_kernels.h"
#include "learn/quantile.h"

enum {
  ROW_FRAMES = 128,
  EDGE_ROWS = 12, // left out at each end, where the fade and the filters make a dip
  SMOOTH_HALVINGS = 3,
  HISTOGRAM_BINS = 2048,
};

// The histogram's bins are even in the envelope's square root, which then runs from 0 to this.
#define HISTOGRAM_TOP 4.0F

typedef uint32_t Histogram[FBM_BANDS][HISTOGRAM_BINS];

static void normalise(FbmTask* task, const FbmRows* rows)
{
  FbmRow mean;
  fbm_rows_mean(task, rows, mean);
  for (size_t t = 0; t < rows->count; ++t) {
    fbm_task_check_at(task, t);
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      rows->rows[t][b] /= mean[b];
    }
  }
}

static void count_levels(FbmTask* task, const FbmRows* rows, Histogram histogram)
{
  for (size_t t = 0; t < rows->count; ++t) {
    fbm_task_check_at(task, t);
    int32_t bins[FBM_BANDS];
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      bins[b] = (int32_t)(sqrtf(fabsf(rows->rows[t][b])) * (HISTOGRAM_BINS / HISTOGRAM_TOP));
    }
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      ++histogram[b][bins[b] < HISTOGRAM_BINS ? bins[b] : HISTOGRAM_BINS - 1];
    }
  }
}

static void find_quantiles(const uint32_t counts[HISTOGRAM_BINS], uint32_t band,
                           FbmRow quantiles[FBM_CURVE_KNOTS])
{
  double total = 0.0;
  for (uint32_t i = 0; i < HISTOGRAM_BINS; ++i) {
    total += counts[i];
  }
  double below = 0.0;
  uint32_t bin = 0;
  for (uint32_t k = 0; k < FBM_CURVE_KNOTS; ++k) {
    const double wanted = total * fbm_normal_cdf(fbm_knot_z(k));
    for (; below + counts[bin] < wanted; ++bin) {
      below += counts[bin];
    }
    const double root =
        (bin + (wanted - below) / counts[bin]) * (double)HISTOGRAM_TOP / HISTOGRAM_BINS;
    quantiles[k][band] = 2.0F * (float)log2(root) / FBM_COMPRESSION;
  }
}

static void add_covariance(FbmTask* task, const FbmRows* rows, double weight, FbmMatrix* covariance)
{
  for (size_t first = 0; first < rows->count; first += FBM_TASK_CHECK_INTERVAL) {
    fbm_task_check(task);
    const size_t end = first + FBM_TASK_CHECK_INTERVAL < rows->count
                           ? first + FBM_TASK_CHECK_INTERVAL
                           : rows->count;
    for (size_t a = 0; a < FBM_BANDS; ++a) {
      float column[FBM_TASK_CHECK_INTERVAL];
      FbmRow sums;
      for (size_t t = first; t < end; ++t) {
        column[t - first] = rows->rows[t][a];
      }
      fbm_band_kernels(task->isa)->weighted_sum(sums, rows->rows[first], column,
                                                (uint32_t)(end - first));
      for (size_t b = 0; b < FBM_BANDS; ++b) {
        covariance->at[a][b] += (double)sums[b] * weight / (double)rows->count;
      }
    }
  }
}

// The slowest layers have so few cycles that halving would lose much of them at the ends. The
// cosine transform loses nothing, and whatever is slower than the first layer counts as that.
static void add_slowest(FbmTask* task, const FbmRows* rows, double weight, FbmMatrix* covariance)
{
  const double count = (double)rows->count;
  for (size_t k = 1; k < rows->count; ++k) {
    fbm_task_check(task);
    double sums[FBM_BANDS] = {0};
    for (size_t t = 0; t < rows->count; ++t) {
      const double cosine = M_SQRT2 / count * cos(FBM_PI * (double)k * ((double)t + 0.5) / count);
      for (size_t b = 0; b < FBM_BANDS; ++b) {
        sums[b] += cosine * (double)rows->rows[t][b];
      }
    }
    const double hz = 0.5 * rows->rate_hz * (double)k / count;
    const double place = fbm_clamp(log2(hz / FBM_SLOWEST_LAYER_HZ), 0.0, FBM_COSINE_LAYERS - 1.0);
    for (uint32_t layer = 0; layer < FBM_COSINE_LAYERS; ++layer) {
      const double share = weight * fbm_smoothstep(fmax(1.0 - fabs(place - layer), 0.0));
      for (size_t i = 0; i < (size_t)FBM_BANDS * FBM_BANDS && share > 0.0; ++i) {
        covariance[layer].at[i / FBM_BANDS][i % FBM_BANDS] +=
            share * sums[i / FBM_BANDS] * sums[i % FBM_BANDS];
      }
    }
  }
}

FbmEnvelopes fbm_envelopes_measure(FbmTask* task, FbmFilterbank* filterbank, const FbmAudio* audio)
{
  FbmEnvelopes envelopes = {.channel_count = audio->channel_count};
  fbm_filterbank_run(task, filterbank, audio, ROW_FRAMES, FBM_COMPRESSION, envelopes.channels);
  return envelopes;
}

void fbm_statistics_measure(FbmTask* task, const FbmEnvelopes* envelopes, FbmStatistics* statistics)
{
  const FbmTaskBlock* mark = task->blocks;
  Histogram* histograms = FBM_TASK_NEW(task, Histogram, FBM_SMOOTHINGS);
  const double weight = 1.0 / envelopes->channel_count;
  const double seconds = (double)envelopes->channels[0].count / envelopes->channels[0].rate_hz;
  memset(statistics, 0, sizeof(*statistics));
  for (uint32_t c = 0; c < envelopes->channel_count; ++c) {
    FbmRows rows = envelopes->channels[c];
    rows.rows += EDGE_ROWS;
    rows.count -= 2 * (size_t)EDGE_ROWS;
    normalise(task, &rows);
    count_levels(task, &rows, histograms[0]);
    for (uint32_t halvings = 0; halvings < FBM_CASCADE_LAYERS - FBM_COSINE_LAYERS; ++halvings) {
      const uint32_t layer = FBM_CASCADE_LAYERS - 1 - halvings;
      if (halvings == SMOOTH_HALVINGS) {
        count_levels(task, &rows, histograms[1]);
      }
      const FbmRows lower = fbm_rows_halve(task, &rows, &rows);
      add_covariance(task, &rows, weight, &statistics->covariance[layer]);
      rows = lower;
    }
    add_slowest(task, &rows, weight, statistics->covariance);
  }
  for (uint32_t layer = 0; layer < FBM_CASCADE_LAYERS; ++layer) {
    statistics->samples[layer] = M_SQRT2 * fbm_layer_hz(layer) * seconds;
  }
  for (uint32_t s = 0; s < FBM_SMOOTHINGS; ++s) {
    for (uint32_t b = 0; b < FBM_BANDS; ++b) {
      find_quantiles(histograms[s][b], b, statistics->quantiles[s]);
    }
  }
  fbm_task_release(task, mark);
}
