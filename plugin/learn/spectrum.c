#include "learn/spectrum.h"

#include "learn/filterbank.h"
#include "learn/quantile.h"

#include <string.h>

#define QUIET_SHARE 0.2

enum {
  FFT_SIZE = 8192,
  BINS = FFT_SIZE / 2,
  HOP = FFT_SIZE / 2,
};

typedef struct {
  FbmStft stft;
  FbmSpectra spectra;
  uint8_t lower_band[BINS];
  float upper_share[BINS];
  FbmRows band_powers; // a row for each FFT frame

  double power[2][BINS];
  double cross[2][BINS]; // right times the conjugate of left
  double quiet[2][BINS];
  double quiet_weight[BINS];
} Meter;

void fbm_points_from_bands(const FbmRow bands, FbmPoints points)
{
  for (uint32_t p = 0; p < FBM_SPECTRUM_POINTS; ++p) {
    points[p] = fbm_band_value_at(bands, fbm_point_hz(p + 0.5));
  }
}

static void bands_from_bins(const Meter* meter, const double* bins, double scale, FbmRow bands)
{
  double sums[FBM_BANDS] = {0};
  for (size_t k = 1; k < BINS; ++k) {
    sums[meter->lower_band[k]] += bins[k] * (1.0 - (double)meter->upper_share[k]);
    sums[meter->lower_band[k] + 1] += bins[k] * (double)meter->upper_share[k];
  }
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    bands[b] = (float)(sums[b] * scale);
  }
}

static void points_from_bins(const Meter* meter, const double* bins, double scale, FbmPoints points)
{
  const double bin_hz = meter->stft.bin_hz;
  for (uint32_t p = 0; p < FBM_SPECTRUM_POINTS; ++p) {
    // In bins, where bin k runs from k to k + 1.
    const double low = fbm_point_hz(p) / bin_hz + 0.5;
    const double high = fbm_point_hz(p + 1) / bin_hz + 0.5;
    double sum = 0.0;
    for (size_t k = (size_t)low; (double)k < high && k < BINS; ++k) {
      sum += bins[k] * (fmin(high, (double)k + 1.0) - fmax(low, (double)k));
    }
    points[p] = (float)(sum * scale / ((high - low) * bin_hz));
  }
}

static void add_fft_frame(Meter* meter, float* bands)
{
  const FbmComplexArray left = meter->spectra.channels[0];
  const FbmComplexArray right = meter->spectra.channels[1];
  double both[BINS];
  for (size_t k = 0; k < BINS; ++k) {
    const float squares[2] = {fbm_bin_square(&meter->spectra, 0, k),
                              fbm_bin_square(&meter->spectra, 1, k)};
    meter->power[0][k] += (double)squares[0];
    meter->power[1][k] += (double)squares[1];
    meter->cross[0][k] += (double)(right.re[k] * left.re[k] + right.im[k] * left.im[k]);
    meter->cross[1][k] += (double)(right.im[k] * left.re[k] - right.re[k] * left.im[k]);
    both[k] = (double)(squares[0] + squares[1]);
  }
  if (bands) {
    bands_from_bins(meter, both, 1.0, bands);
  }
}

static void add_quiet_fft_frame(Meter* meter, const FbmRow bands, const FbmRow limits)
{
  for (size_t k = 0; k < BINS; ++k) {
    const uint32_t b = meter->lower_band[k];
    const float weight =
        fbm_lerp(bands[b] <= limits[b] ? 1.0F : 0.0F, bands[b + 1] <= limits[b + 1] ? 1.0F : 0.0F,
                 meter->upper_share[k]);
    meter->quiet[0][k] += (double)(weight * fbm_bin_square(&meter->spectra, 0, k));
    meter->quiet[1][k] += (double)(weight * fbm_bin_square(&meter->spectra, 1, k));
    meter->quiet_weight[k] += (double)weight;
  }
}

static ptrdiff_t fft_frame_start(size_t fft_frame)
{
  return ((ptrdiff_t)fft_frame - 1) * HOP;
}

static void measure_quiet(FbmTask* task, Meter* meter, const FbmAudio* audio,
                          FbmMeasuredSpectrum* spectrum)
{
  // The FFT frames that hang over the ends would seem quiet.
  const size_t first = 1;
  const size_t count = audio->frames / HOP - 1;
  float* column = FBM_TASK_NEW(task, float, count);
  FbmRow limits;
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    for (size_t i = 0; i < count; ++i) {
      column[i] = meter->band_powers.rows[first + i][b];
    }
    limits[b] = fbm_quantile(column, count, QUIET_SHARE);
  }
  for (size_t i = first; i < first + count; ++i) {
    fbm_task_check(task);
    fbm_stft_analyse(&meter->stft, audio, fft_frame_start(i), &meter->spectra);
    add_quiet_fft_frame(meter, meter->band_powers.rows[i], limits);
  }
  for (uint32_t c = 0; c < audio->channel_count; ++c) {
    for (size_t k = 0; k < BINS; ++k) {
      meter->quiet[c][k] /= meter->quiet_weight[k];
    }
    FbmRow power;
    points_from_bins(meter, meter->quiet[c], (double)meter->stft.power_scale, spectrum->quiet[c]);
    bands_from_bins(meter, meter->quiet[c], (double)meter->stft.power_scale, power);
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      spectrum->quiet_share[b] += power[b] / (float)audio->channel_count / spectrum->band_power[b];
    }
  }
}

static void find_coherence(const Meter* meter, uint32_t channels, double scale,
                           FbmMeasuredSpectrum* spectrum)
{
  FbmRow power[2];
  for (uint32_t i = 0; i < 2; ++i) {
    bands_from_bins(meter, meter->power[i], scale, power[i]);
    bands_from_bins(meter, meter->cross[i], scale, spectrum->coherence[i]);
  }
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    const float most = sqrtf(power[0][b]) * sqrtf(power[1][b]) + 1e-30F;
    spectrum->coherence[0][b] /= most;
    spectrum->coherence[1][b] /= most;
    spectrum->band_power[b] = (power[0][b] + power[1][b]) / (float)channels + 1e-30F;
  }
}

void fbm_spectrum_measure(FbmTask* task, const FbmAudio* audio, bool with_quiet,
                          FbmMeasuredSpectrum* spectrum)
{
  const FbmTaskBlock* mark = task->blocks;
  Meter* meter = FBM_TASK_NEW(task, Meter, 1);
  meter->stft = fbm_stft_new(task, FFT_SIZE, FBM_WINDOW_SINE);
  meter->spectra = fbm_spectra_new(task, &meter->stft);
  meter->band_powers = fbm_rows_new(task, audio->frames / HOP + 2, (double)FBM_LEARN_RATE / HOP);
  for (size_t k = 0; k < BINS; ++k) {
    const double hz = (double)k * meter->stft.bin_hz;
    meter->lower_band[k] = (uint8_t)fmin(fbm_band_at(hz), FBM_BANDS - 2);
    meter->upper_share[k] = (float)fbm_band_share(meter->lower_band[k] + 1U, hz);
  }
  for (size_t i = 0; i < meter->band_powers.count; ++i) {
    fbm_task_check(task);
    fbm_stft_analyse(&meter->stft, audio, fft_frame_start(i), &meter->spectra);
    add_fft_frame(meter, with_quiet ? meter->band_powers.rows[i] : NULL);
  }
  memset(spectrum, 0, sizeof(*spectrum));
  const double scale = (double)meter->stft.power_scale * HOP / (double)audio->frames;
  find_coherence(meter, audio->channel_count, scale, spectrum);
  if (with_quiet) {
    measure_quiet(task, meter, audio, spectrum);
  }
  const uint32_t last = audio->channel_count - 1;
  points_from_bins(meter, meter->power[0], scale, spectrum->mean[0]);
  points_from_bins(meter, meter->power[last], scale, spectrum->mean[1]);
  memmove(spectrum->quiet[1], spectrum->quiet[last], sizeof(FbmPoints));
  fbm_task_release(task, mark);
}
