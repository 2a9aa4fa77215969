#include "learn/resampler.h"

#include "dsp/common.h"
#include "learn/audio.h"

#include <stdlib.h>

// A windowed sinc with 64 zero crossings on each side. It passes 0.95 of the lower rate's band, and
// its images are 90 dB down.
#define CUTOFF 0.98

enum {
  BASE_TAPS = 128,
  PHASES = 256,
  SUMS = 8, // side by side, so that the compiler may use vectors
};

static void fill_kernel(FbmResampler* resampler)
{
  const uint32_t taps = resampler->taps;
  const double cutoff = CUTOFF * fmin(1.0, FBM_LEARN_RATE / resampler->input_rate_hz);
  for (uint32_t phase = 0; phase <= PHASES; ++phase) {
    for (uint32_t i = 0; i < taps; ++i) {
      const double x = i + 1.0 - 0.5 * taps - (double)phase / PHASES;
      const double angle = 2.0 * FBM_PI * x / taps;
      const double nuttall = 0.355768 + 0.487396 * cos(angle) + 0.144232 * cos(2.0 * angle) +
                             0.012604 * cos(3.0 * angle);
      resampler->kernel[phase * taps + i] = (float)(cutoff * fbm_sinc(cutoff * x) * nuttall);
    }
  }
}

bool fbm_resampler_init(FbmResampler* resampler, double input_rate_hz, uint32_t channels)
{
  const size_t taps =
      SUMS * (size_t)ceil(fmax(1.0, input_rate_hz / FBM_LEARN_RATE) * BASE_TAPS / SUMS);
  const size_t kernel_size = (PHASES + 1) * taps;
  const size_t history_size = 2 * taps;
  *resampler = (FbmResampler){
      .input_rate_hz = input_rate_hz,
      .channels = channels,
      .taps = (uint32_t)taps,
      .kernel = calloc(kernel_size + 2 * history_size, sizeof(float)),
  };
  if (!resampler->kernel) {
    return false;
  }
  resampler->history[0] = resampler->kernel + kernel_size;
  resampler->history[1] = resampler->history[0] + history_size;
  fill_kernel(resampler);
  return true;
}

void fbm_resampler_destroy(FbmResampler* resampler)
{
  free(resampler->kernel);
}

void fbm_resampler_push(FbmResampler* resampler, const float frame[2])
{
  const uint32_t newest = (uint32_t)(resampler->input_frames++ % resampler->taps);
  for (uint32_t c = 0; c < resampler->channels; ++c) {
    resampler->history[c][newest] = resampler->history[c][newest + resampler->taps] = frame[c];
  }
  resampler->oldest = newest + 1;
}

// Returns where a frame of the output lies, from 0 to PHASES between the history's middle samples.
static double phase_of(const FbmResampler* resampler, uint64_t frame)
{
  const double place = (double)frame * resampler->input_rate_hz / FBM_LEARN_RATE;
  return (place - ((double)(resampler->input_frames - 1) - 0.5 * resampler->taps)) * PHASES;
}

bool fbm_resampler_can_read(const FbmResampler* resampler, uint64_t frame)
{
  return phase_of(resampler, frame) < PHASES;
}

float fbm_resampler_read(const FbmResampler* resampler, uint32_t channel, uint64_t frame)
{
  const size_t taps = resampler->taps;
  const double phase = phase_of(resampler, frame);
  const size_t whole_phase = (size_t)phase;
  const float between = (float)(phase - (double)whole_phase);
  const float* row = resampler->kernel + whole_phase * taps;
  const float* samples = resampler->history[channel] + resampler->oldest;
  float sums[SUMS] = {0};
  for (size_t i = 0; i < taps; i += SUMS) {
    for (size_t j = 0; j < SUMS; ++j) {
      sums[j] += samples[i + j] * fbm_lerp(row[i + j], row[taps + i + j], between);
    }
  }
  return ((sums[0] + sums[4]) + (sums[1] + sums[5])) + ((sums[2] + sums[6]) + (sums[3] + sums[7]));
}
