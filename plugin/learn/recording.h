// Collects a recording: without bad samples, at the learner's rate, and of bounded size.
#ifndef FBM_LEARN_RECORDING_H
#define FBM_LEARN_RECORDING_H

#include "learn/audio.h"
#include "learn/resampler.h"

#include <stdbool.h>

enum {
  FBM_EXCERPT_FRAMES = 15 * FBM_LEARN_RATE,
  FBM_MAX_EXCERPTS = 20,
};

typedef struct {
  FbmAudio audio;
  size_t capacity;         // in frames
  uint64_t excerpt_stride; // one excerpt in this many is kept
  uint64_t frames_made;    // at the learner's rate, kept or not
  bool out_of_memory;

  double source_rate_hz; // 0 if it is out of range
  uint32_t source_channels;
  uint64_t source_frames;
  uint64_t bad_samples; // NaN, infinite, or too large to be sound

  FbmResampler resampler; // all zero if the rates are the same
} FbmRecording;

/// Returns false without memory. It must be destroyed either way.
bool fbm_recording_init(FbmRecording* recording, double rate_hz, uint32_t channels);

void fbm_recording_destroy(FbmRecording* recording);

void fbm_recording_add(FbmRecording* recording, const float* samples, size_t frames);

#endif
