#include "learn/statistics.h"

#include "dsp/ambience/band_kernels.h"

enum {
  ROW_FRAMES = 128,
  SMOOTH_HALVINGS = 3,
  HISTOGRAM_BINS = 2048,
};

// The histogram's bins are even in the envelope's square root, which then runs from 0 to this.
#define HISTOGRAM_TOP 4.0F

typedef uint32_t Histogram[FBM_BANDS][HISTOGRAM_BINS];

static void normalise(FbmJob* job, const FbmRows* rows)
{
  FbmRow mean;
  fbm_rows_mean(job, rows, mean);
  for (size_t t = 0; t < rows->count; ++t) {
    fbm_check_row(job, t);
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      rows->rows[t][b] /= mean[b];
    }
  }
}

static void count_levels(FbmJob* job, const FbmRows* rows, Histogram histogram)
{
  for (size_t t = 0; t < rows->count; ++t) {
    fbm_check_row(job, t);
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
    const double wanted = total * fbm_gaussian_share(fbm_knot_z(k));
    for (; below + counts[bin] < wanted; ++bin) {
      below += counts[bin];
    }
    const double root =
        (bin + (wanted - below) / counts[bin]) * (double)HISTOGRAM_TOP / HISTOGRAM_BINS;
    quantiles[k][band] = 2.0F * (float)log2(root) / FBM_COMPRESSION;
  }
}

static void add_covariance(FbmJob* job, const FbmRows* rows, double weight, FbmMatrix* covariance)
{
  for (size_t first = 0; first < rows->count; first += FBM_ROWS_A_CHECK) {
    fbm_job_check(job);
    const size_t end =
        first + FBM_ROWS_A_CHECK < rows->count ? first + FBM_ROWS_A_CHECK : rows->count;
    for (size_t a = 0; a < FBM_BANDS; ++a) {
      float column[FBM_ROWS_A_CHECK];
      FbmRow sums;
      for (size_t t = first; t < end; ++t) {
        column[t - first] = rows->rows[t][a];
      }
      fbm_band_kernels(job->isa)->weighted_sum(sums, rows->rows[first], column,
                                               (uint32_t)(end - first));
      for (size_t b = 0; b < FBM_BANDS; ++b) {
        covariance->at[a][b] += (double)sums[b] * weight / (double)rows->count;
      }
    }
  }
}

void fbm_statistics_measure(FbmJob* job, FbmFilterbank* filterbank, const FbmAudio* audio,
                            FbmStatistics* statistics)
{
  const FbmJobBlock* mark = job->blocks;
  Histogram* histograms = FBM_JOB_NEW(job, Histogram, FBM_SMOOTHINGS);
  FbmRows envelopes[2];
  fbm_filterbank_run(job, filterbank, audio, ROW_FRAMES, FBM_COMPRESSION, envelopes);
  memset(statistics, 0, sizeof(*statistics));
  for (uint32_t c = 0; c < audio->channel_count; ++c) {
    FbmRows rows = envelopes[c];
    normalise(job, &rows);
    count_levels(job, &rows, histograms[0]);
    for (uint32_t halvings = 0; halvings < FBM_CASCADE_LAYERS; ++halvings) {
      const uint32_t layer = FBM_CASCADE_LAYERS - 1 - halvings;
      if (halvings == SMOOTH_HALVINGS) {
        count_levels(job, &rows, histograms[1]);
      }
      const FbmRows lower = fbm_rows_halve(job, &rows, &rows);
      add_covariance(job, &rows, 1.0 / audio->channel_count, &statistics->covariance[layer]);
      statistics->samples[layer] = 0.5 * rows.rate_hz * fbm_audio_seconds(audio);
      rows = lower;
    }
  }
  for (uint32_t s = 0; s < FBM_SMOOTHINGS; ++s) {
    for (uint32_t b = 0; b < FBM_BANDS; ++b) {
      find_quantiles(histograms[s][b], b, statistics->quantiles[s]);
    }
  }
  fbm_job_release(job, mark);
}
