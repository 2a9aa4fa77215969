// Learns a model for fBm Ambience from a recording. The same samples always give the same bytes.
// Nothing here is real time. A learner may be used from any thread, but from one at a time.
#ifndef FBM_LEARN_LEARN_H
#define FBM_LEARN_LEARN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct FbmLearner FbmLearner;

typedef struct {
  double rate_hz;    // from 1 kHz to 768 kHz
  uint32_t channels; // of the samples that will be fed; only the first two are learned
  bool room_tone;    // learn only the steady background, from the pauses
} FbmLearnOptions;

/// Returns null without memory.
FbmLearner* fbm_learner_new(const FbmLearnOptions* options);

/// Cancels any work, within a few milliseconds.
void fbm_learner_free(FbmLearner* learner);

/// Takes the recording's next interleaved frames, before the first step. Any floats will do. Of
/// more than five minutes it keeps evenly spread excerpts, so its memory is bounded.
void fbm_learner_feed(FbmLearner* learner, const float* samples, size_t frames);

/// Works for about 20 ms. Returns true once it has finished, with a model or an error.
bool fbm_learner_step(FbmLearner* learner);

/// Returns the share of the work that is done, from 0 to 1.
double fbm_learner_progress(const FbmLearner* learner);

/// Returns null, or why nothing was learned, as a constant phrase such as "it is silent".
const char* fbm_learner_error(const FbmLearner* learner);

/// Returns null, or a constant phrase about a model that may not be what the user expects.
const char* fbm_learner_warning(const FbmLearner* learner);

/// Returns the finished model's bytes, which last as long as the learner; or null.
const uint8_t* fbm_learner_model(const FbmLearner* learner, size_t* size);

#endif
