// The piece of sound that passes from the source, through any stages, to the sink.
#ifndef FBM_RENDER_BLOCK_H
#define FBM_RENDER_BLOCK_H

#include <stdint.h>

enum {
  FBM_BLOCK_FRAMES = 16384,
  FBM_MAX_CHANNELS = 4,
  FBM_BLOCK_SAMPLES = FBM_BLOCK_FRAMES * FBM_MAX_CHANNELS,
};

typedef struct {
  uint64_t first_frame; // its place in the file
  uint32_t frames;
  uint32_t channels;
  float samples[FBM_BLOCK_SAMPLES]; // interleaved; full scale is 1
} FbmBlock;

#endif
