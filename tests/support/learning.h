// Recordings to learn, and a host's side of learning them.
#ifndef FBM_TESTS_LEARNING_H
#define FBM_TESTS_LEARNING_H

#include "core/learning/learning.h"
#include "support/test_host.h"

enum {
  LEARNING_RATE = 8000, // so that learning is quick
  LEARNING_FRAMES = 2 * LEARNING_RATE,
};

typedef struct {
  char path[64];
} TemporaryFile;

typedef float (*Input)(uint32_t channel, size_t frame);

typedef struct {
  size_t size;
  uint8_t bytes[FBM_MAX_MODEL_BYTES];
} Model;

/// A tone of 200 Hz over a little noise.
float learning_hum(uint32_t channel, size_t frame);

/// Writes a float WAV at LEARNING_RATE. The caller removes it.
TemporaryFile learning_write_file(Input input, uint32_t channels, size_t frames);

/// Asks, in the next run, for a file to be learned.
void learning_send_path(FbmInstance* instance, const char* path);

FbmLearnStatus learning_status(const FbmInstance* instance);

/// Returns what the learner makes of LEARNING_FRAMES of the input, with no plugin around it.
Model learning_directly(Input input, uint32_t channels, bool room_tone);

/// Opens the plugin with this id, and runs it once.
FbmInstance* learning_open(const char* id);

Model learning_saved_model(FbmInstance* instance);

bool learning_holds(FbmInstance* instance, const Model* right);

/// Runs and works in turn until the worker has no more to do. Returns whether the host was told of
/// a change of state.
bool learning_finish(FbmInstance* instance);

#endif
