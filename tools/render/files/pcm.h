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
  uint8_t bytes[FBM_BLOCK_SAMPLES * sizeof(int32_t)];
  size_t count;
} FbmPcm;

/// Fills `words`: integers are rounded and clamped, and floats keep their bits. 16-bit samples get
/// triangular dither that depends only on the seed and their place on the timeline.
void fbm_pcm_quantise(FbmPcm* pcm, const FbmBlock* block, const FbmFormat* format);

/// Fills `bytes` from `words`, and returns how many there are.
size_t fbm_pcm_pack(FbmPcm* pcm, FbmEncoding encoding, bool big_endian);

#endif
