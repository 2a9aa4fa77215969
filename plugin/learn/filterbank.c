#include "learn/filterbank.h"

#include "dsp/ambience/band_kernels.h"

enum {
  CHUNK = 32768,
  MARGIN = 4096, // at each end of a chunk, where the narrowest filter's ringing wraps around
  SMALLEST_FFT = CHUNK / FBM_FINE_ROW_FRAMES,
};

// The square of the integral of the power response, over the integral of its square.
double fbm_statistical_bandwidth_hz(uint32_t band)
{
  return (4.0 / 3.0) * fbm_band_width_hz(band);
}

double fbm_band_share(uint32_t band, double hz)
{
  const double gain = cos(0.5 * FBM_PI * fmin(fabs(fbm_band_at(hz) - band), 1.0));
  return gain * gain;
}

FbmFilterbank* fbm_filterbank_new(FbmTask* task)
{
  FbmFilterbank* filterbank = FBM_TASK_NEW(task, FbmFilterbank, 1);
  FbmStft* stft = &filterbank->stft;
  *stft = fbm_stft_new(task, CHUNK, FBM_WINDOW_FLAT);
  filterbank->spectra = fbm_spectra_new(task, stft);
  for (uint32_t i = 0; i < FBM_FILTERBANK_FFTS; ++i) {
    filterbank->ffts[i] = fbm_task_new_fft(task, (uint32_t)SMALLEST_FFT << i);
  }
  // A chunk's cut ends would spread a loud rumble over the quiet bands, so its margins fade.
  for (uint32_t n = 0; n < MARGIN / 2; ++n) {
    stft->window[n] = stft->window[CHUNK - 1 - n] = (float)fbm_smoothstep((n + 0.5) * 2.0 / MARGIN);
  }
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    // The outermost bands too end in slopes, since an edge would ring for longer than the margin.
    const double low_hz = fmax(fbm_band_hz(b - 1.0), 0.0);
    const double centre_hz = fbm_band_hz(b);
    const double high_hz = fbm_band_hz(b + 1.0);
    const FbmRange bins = {(size_t)(low_hz / stft->bin_hz) + 1, (size_t)(high_hz / stft->bin_hz)};
    filterbank->bins[b] = bins;
    filterbank->gains[b] = FBM_TASK_NEW(task, float, bins.end - bins.start);
    for (size_t k = bins.start; k < bins.end; ++k) {
      const double hz = (double)k * stft->bin_hz;
      double gain = sqrt(fbm_band_share(b, hz));
      if (b == 0 && hz < centre_hz) {
        gain = sin(0.5 * FBM_PI * hz / centre_hz);
      } else if (b == FBM_BANDS - 1 && hz > centre_hz) {
        gain = cos(0.5 * FBM_PI * (hz - centre_hz) / (high_hz - centre_hz));
      }
      filterbank->gains[b][k - bins.start] = (float)gain * sqrtf(stft->power_scale);
    }
  }
  return filterbank;
}

// Moves a band down to 0 Hz, and returns the transform whose `data.re` then holds its envelope.
static FbmFft* find_envelope(FbmTask* task, FbmFilterbank* filterbank, uint32_t channel,
                             uint32_t band, float exponent)
{
  const FbmRange bins = filterbank->bins[band];
  const FbmComplexArray spectrum = filterbank->spectra.channels[channel];
  const float* gains = filterbank->gains[band];
  const size_t count = bins.end - bins.start;
  FbmFft* fft = filterbank->ffts;
  while (fft->size < count) {
    ++fft;
  }
  for (size_t k = 0; k < count; ++k) {
    fft->data.re[k] = gains[k] * spectrum.re[bins.start + k];
    fft->data.im[k] = gains[k] * spectrum.im[bins.start + k];
  }
  memset(fft->data.re + count, 0, (fft->size - count) * sizeof(float));
  memset(fft->data.im + count, 0, (fft->size - count) * sizeof(float));
  fbm_fft_inverse(fft);
  float* restrict envelope = fft->data.re;
  for (size_t n = 0; n < fft->size; ++n) {
    envelope[n] = envelope[n] * envelope[n] + fft->data.im[n] * fft->data.im[n] + 1e-24F;
  }
  if (exponent != 1.0F) {
    fbm_band_kernels(task->isa)->log2(envelope, fft->size);
    for (size_t n = 0; n < fft->size; ++n) {
      envelope[n] *= exponent;
    }
    fbm_band_kernels(task->isa)->exp2(envelope, fft->size);
  }
  return fft;
}

static void write_rows(const FbmFft* fft, uint32_t row_frames, uint32_t band, const FbmRows* out,
                       size_t first_row)
{
  const size_t values_a_row = (size_t)fft->size * row_frames / CHUNK;
  const size_t end = first_row + (CHUNK - 2 * MARGIN) / row_frames;
  const float* envelope = fft->data.re + values_a_row * (MARGIN / row_frames);
  for (size_t t = first_row; t < end && t < out->count; ++t, envelope += values_a_row) {
    float sum = 0.0F;
    for (size_t n = 0; n < values_a_row; ++n) {
      sum += envelope[n];
    }
    out->rows[t][band] = sum / (float)values_a_row;
  }
}

void fbm_filterbank_run(FbmTask* task, FbmFilterbank* filterbank, const FbmAudio* audio,
                        uint32_t row_frames, float exponent, FbmRows out[2])
{
  for (uint32_t c = 0; c < audio->channel_count; ++c) {
    out[c] = fbm_rows_new(task, audio->frames / row_frames, (double)FBM_LEARN_RATE / row_frames);
  }
  for (size_t start = 0; start < audio->frames; start += CHUNK - 2 * MARGIN) {
    fbm_task_check(task);
    fbm_stft_analyse(&filterbank->stft, audio, (ptrdiff_t)start - MARGIN, &filterbank->spectra);
    for (uint32_t c = 0; c < audio->channel_count; ++c) {
      for (uint32_t b = 0; b < FBM_BANDS; ++b) {
        write_rows(find_envelope(task, filterbank, c, b, exponent), row_frames, b, &out[c],
                   start / row_frames);
      }
    }
  }
}
