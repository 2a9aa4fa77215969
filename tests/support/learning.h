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

/// Writes a float WAV at LEARNING_RATE. The caller removes it.
TemporaryFile learning_write_file(float (*input)(uint32_t channel, size_t frame), uint32_t channels,
                                  size_t frames);

/// Asks, in the next run, for a file to be learned.
void learning_send_path(FbmInstance* instance, const char* path);

FbmLearnStatus learning_status(const FbmInstance* instance);

#endif
