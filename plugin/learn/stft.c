#include "learn/stft.h"

#include <string.h>

FbmStft fbm_stft_new(FbmTask* task, uint32_t size, FbmWindow window)
{
  FbmStft stft = {fbm_task_new_fft(task, size), size / 2, (double)FBM_LEARN_RATE / size,
                  FBM_TASK_NEW(task, float, size), 0.0F};
  double squares = 0.0;
  for (uint32_t n = 0; n < size; ++n) {
    const double sine = window == FBM_WINDOW_FLAT ? 1.0 : sin(FBM_PI * (n + 0.5) / size);
    const double gain = window == FBM_WINDOW_HANN ? sine * sine : sine;
    stft.window[n] = (float)gain;
    squares += gain * gain;
  }
  stft.power_scale = (float)(2.0 / (size * squares));
  return stft;
}

FbmSpectra fbm_spectra_new(FbmTask* task, const FbmStft* stft)
{
  const size_t bins = stft->bins;
  float* memory = FBM_TASK_NEW(task, float, 4 * bins);
  return (FbmSpectra){{{memory, memory + bins}, {memory + 2 * bins, memory + 3 * bins}}};
}

// Finds the part of an FFT frame that lies within the audio.
static FbmRange overlap(const FbmAudio* audio, ptrdiff_t start, uint32_t size)
{
  const double first = fbm_clamp((double)-start, 0.0, size);
  return (FbmRange){(size_t)first,
                    (size_t)fbm_clamp((double)audio->frames - (double)start, first, size)};
}

void fbm_stft_analyse(FbmStft* stft, const FbmAudio* audio, ptrdiff_t start, const FbmSpectra* out)
{
  const uint32_t size = stft->fft.size;
  const FbmRange inside = overlap(audio, start, size);
  for (uint32_t c = 0; c < 2; ++c) {
    float* restrict samples = c == 0 ? stft->fft.data.re : stft->fft.data.im;
    memset(samples, 0, size * sizeof(float));
    for (size_t n = inside.start; c < audio->channel_count && n < inside.end; ++n) {
      samples[n] = stft->window[n] * audio->channels[c][start + (ptrdiff_t)n];
    }
  }
  fbm_fft_forward(&stft->fft);

  // The left channel is the part of the result that is conjugate symmetric, and the right the rest.
  float* re = stft->fft.data.re;
  float* im = stft->fft.data.im;
  re[size] = re[0];
  im[size] = im[0];
  const float right = audio->channel_count == 2 ? 0.5F : 0.0F;
  for (size_t k = 0; k < stft->bins; ++k) {
    out->channels[0].re[k] = 0.5F * (re[k] + re[size - k]);
    out->channels[1].im[k] = right * (re[size - k] - re[k]);
  }
  for (size_t k = 0; k < stft->bins; ++k) {
    out->channels[0].im[k] = 0.5F * (im[k] - im[size - k]);
    out->channels[1].re[k] = right * (im[k] + im[size - k]);
  }
}

void fbm_stft_add(FbmStft* stft, const FbmSpectra* spectra, uint32_t hop, const FbmAudio* audio,
                  ptrdiff_t start)
{
  const uint32_t size = stft->fft.size;
  const FbmComplexArray left = spectra->channels[0];
  const FbmComplexArray right = spectra->channels[1];
  const FbmComplexArray data = stft->fft.data;
  data.re[stft->bins] = data.im[stft->bins] = 0.0F;
  for (size_t k = 0; k < stft->bins; ++k) {
    data.re[k] = left.re[k] - right.im[k];
    data.im[k] = left.im[k] + right.re[k];
    data.re[size - k] = left.re[k] + right.im[k];
    data.im[size - k] = right.re[k] - left.im[k];
  }
  fbm_fft_inverse(&stft->fft);
  const FbmRange inside = overlap(audio, start, size);
  const float gain = 0.5F * stft->power_scale * (float)hop;
  for (uint32_t c = 0; c < audio->channel_count; ++c) {
    const float* samples = c == 0 ? stft->fft.data.re : stft->fft.data.im;
    for (size_t n = inside.start; n < inside.end; ++n) {
      audio->channels[c][start + (ptrdiff_t)n] += gain * stft->window[n] * samples[n];
    }
  }
}
