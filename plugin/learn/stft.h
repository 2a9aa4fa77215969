// Short-time Fourier transforms of both channels at once, and back.
#ifndef FBM_LEARN_STFT_H
#define FBM_LEARN_STFT_H

#include "learn/audio.h"
#include "learn/task.h"

typedef enum {
  FBM_WINDOW_FLAT,
  FBM_WINDOW_SINE, // its squares overlap to a constant at a hop of a half
  FBM_WINDOW_HANN, // and these at a quarter
} FbmWindow;

/// Each channel's size / 2 bins. A mono recording's second channel is zero.
typedef struct {
  FbmComplexArray channels[2];
} FbmSpectra;

typedef struct {
  FbmFft fft;
  uint32_t bins;
  double bin_hz;
  float* window;
  float power_scale; // makes the bins' squares add up to the mean power
} FbmStft;

FbmStft fbm_stft_new(FbmTask* task, uint32_t size, FbmWindow window);

FbmSpectra fbm_spectra_new(FbmTask* task, const FbmStft* stft);

/// Transforms the FFT frame that begins at `start`. Beyond its ends the audio is silent.
void fbm_stft_analyse(FbmStft* stft, const FbmAudio* audio, ptrdiff_t start, const FbmSpectra* out);

/// Adds these spectra's FFT frame to the audio, windowed again. If they come `hop` apart, their
/// sum is the sound that the spectra were taken from.
void fbm_stft_add(FbmStft* stft, const FbmSpectra* spectra, uint32_t hop, const FbmAudio* audio,
                  ptrdiff_t start);

static inline float fbm_bin_square(const FbmSpectra* spectra, uint32_t channel, size_t bin)
{
  const FbmComplexArray x = spectra->channels[channel];
  return x.re[bin] * x.re[bin] + x.im[bin] * x.im[bin];
}

#endif
