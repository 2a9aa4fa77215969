// Stereo sounds with gusts, a rhythm, events and a hum, and the Ambience's models of them.
#ifndef FBM_TESTS_SCENERY_H
#define FBM_TESTS_SCENERY_H

#include "learn/learn.h"
#include "ports/state.h"
#include "support/test_host.h"

enum {
  SCENERY_RATE_HZ = 48000
};

typedef enum {
  SCENERY_BRIGHT, // white noise, with clicks and ringing drops
  SCENERY_DEEP,   // nothing above 200 Hz, so that a click stands alone in the treble
} SceneryKind;

typedef struct {
  uint8_t bytes[FBM_MAX_MODEL_BYTES];
  size_t size;
} ModelBytes;

/// Returns interleaved frames near -20 dBFS. The caller frees them.
float* scenery_make(SceneryKind kind, size_t frames);

/// Steps the learner to its end, which must be a model, and frees it.
void scenery_finish(FbmLearner* learner, ModelBytes* model);

/// Returns the model of five seconds, which is learned on the first call.
const ModelBytes* scenery_model(SceneryKind kind);

/// Opens the plugin with this id, at seed 5 and with that model.
FbmInstance* scenery_open(const char* id, SceneryKind kind, double rate_hz, const char* controls);

#endif
