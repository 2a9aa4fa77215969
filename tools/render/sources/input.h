// The sound that a plugin is to process: any file that libsndfile reads.
#ifndef FBM_RENDER_INPUT_H
#define FBM_RENDER_INPUT_H

#include "render/base/block.h"
#include "render/base/report.h"

#include <sndfile.h>

#include <stdio.h>

/// Starts as all zeros. It stays open, so its name may be given to the output meanwhile.
typedef struct {
  const char* name;
  FILE* file;
  sf_count_t bytes;
  uint64_t frames;
  uint32_t rate_hz;
  uint32_t channels; // 1 or 2
} FbmInput;

/// One pass through an input. Several processes may each have their own.
typedef struct {
  const FbmInput* input;
  SNDFILE* sound;
  sf_count_t byte;
  uint64_t frame;
  float samples[2 * FBM_BLOCK_FRAMES];
} FbmInputReader;

/// "-" is standard input. Call fbm_input_close() afterwards, whatever the result.
FbmStatus fbm_input_open(FbmInput* input, const char* path);

void fbm_input_close(FbmInput* input);

/// The reader must not be moved. Call fbm_input_end() afterwards, whatever the result.
FbmStatus fbm_input_begin(FbmInputReader* reader, const FbmInput* input);

/// Reads up to a block from `frame` on. Mono fills both sides, and silence follows the end.
FbmStatus fbm_input_read(FbmInputReader* reader, uint64_t frame, float* left, float* right,
                         uint32_t frames);

void fbm_input_end(FbmInputReader* reader);

#endif
