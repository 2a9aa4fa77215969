// A polyphase resampler from any rate to the learner's, which takes its input a frame at a time.
#ifndef FBM_LEARN_RESAMPLER_H
#define FBM_LEARN_RESAMPLER_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
  double input_rate_hz;
  uint32_t channels;
  uint32_t taps;
  uint64_t input_frames;
  uint32_t oldest;   // the index in `history` at which the latest `taps` samples begin
  float* kernel;     // a row of taps for each of several phases
  float* history[2]; // those samples, twice over, so that any run of them is contiguous
} FbmResampler;

/// `channels` is 2 at most. Returns false without memory. It must be destroyed either way.
bool fbm_resampler_init(FbmResampler* resampler, double input_rate_hz, uint32_t channels);

void fbm_resampler_destroy(FbmResampler* resampler);

void fbm_resampler_push(FbmResampler* resampler, const float frame[2]);

/// Returns whether the input has gone far enough for a frame of the output. Such a frame can be
/// read until the next push, and no later.
bool fbm_resampler_can_read(const FbmResampler* resampler, uint64_t frame);

float fbm_resampler_read(const FbmResampler* resampler, uint32_t channel, uint64_t frame);

#endif
