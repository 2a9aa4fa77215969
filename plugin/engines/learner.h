// What an engine offers in order to learn a model from a recording. None of it is real time: the
// core calls it on the host's worker thread, which it may hold for 50 ms at most.
#ifndef FBM_ENGINES_LEARNER_H
#define FBM_ENGINES_LEARNER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
  FBM_LEARNER_FEED_FRAMES = 4096
};

/// The order is `create`, `feed` until the recording ends, `step` until it is done, and `finish`.
/// `destroy` may come at any point.
typedef struct {
  /// `channels` is 1 or 2. No more than `max_frames` will be fed. Returns null without memory.
  void* (*create)(double rate_hz, uint32_t channels, uint64_t max_frames, bool room_tone);
  void (*destroy)(void* learner);

  /// Takes up to FBM_LEARNER_FEED_FRAMES of interleaved samples. Any floats will do.
  void (*feed)(void* learner, const float* samples, uint32_t frames);

  /// Works for 40 ms at most. Returns the share of the work that is done, which is 1 at the end.
  double (*step)(void* learner);

  /// Writes the model, FBM_MAX_MODEL_BYTES at most, and returns null; or else why there is none, as
  /// a constant phrase.
  const char* (*finish)(void* learner, uint8_t* bytes, size_t* size);

  /// Returns null, or a constant phrase about a model that may not be what the user expects.
  const char* (*warning)(void* learner);
} FbmLearnerType;

#endif
