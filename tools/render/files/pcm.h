// Turns floats into the samples that a file holds. libsndfile's own conversion wraps around or
// adds a bias, has no dither, and is slower.
#ifndef FBM_RENDER_PCM_H
#define FBM_RENDER_PCM_H

#include "render/base/block.h"
#include "render/files/format.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  int32_t words[FBM_BLOCK_SAMPLES]; // each sample in the top bits of a word
  uint8_t bytes[FBM_BLOCK_SAMPLES * sizeof(double)];
  size_t count;
} FbmPcm;

/// Fills `words`: integers are rounded and clamped, and floats keep their bits. The dither is
/// triangular, and depends only on the seed and the sample's place on the timeline.
void fbm_pcm_quantise(FbmPcm* pcm, const FbmBlock* block, const FbmFormat* format);

/// Fills `bytes` with the block as a WAV or AIFF file holds it, and returns how many there are.
size_t fbm_pcm_encode(FbmPcm* pcm, const FbmBlock* block, const FbmFormat* format);

#endif
