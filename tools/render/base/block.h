// The piece of sound that passes from the source, through any stages, to the sink.
#ifndef FBM_RENDER_BLOCK_H
#define FBM_RENDER_BLOCK_H

#include <stdint.h>

enum {
  FBM_BLOCK_FRAMES = 16384,
  FBM_MAX_CHANNELS = 8,
  FBM_LANE_CHANNELS = 4, // one for each lane of the CV plugin and the Modulator
  FBM_BLOCK_SAMPLES = FBM_BLOCK_FRAMES * FBM_MAX_CHANNELS,
};

/// Marks a static function that loops over a block. Where the loader can choose between versions,
/// it gets one for AVX2 as well, which gives the same bits.
#if defined(__x86_64__) && defined(__GLIBC__)
#define FBM_WIDE_LOOP __attribute__((target_clones("avx2", "default")))
#else
#define FBM_WIDE_LOOP
#endif

typedef struct {
  uint64_t first_frame; // its place in the file
  uint32_t frames;
  uint32_t channels;
  const double* precise;            // the same samples in full, where the source has them; or null
  float samples[FBM_BLOCK_SAMPLES]; // interleaved; full scale is 1
} FbmBlock;

/// Returns how many of the frames that are left go into the next block.
static inline uint32_t fbm_block_frames(uint64_t frames_left)
{
  return frames_left < FBM_BLOCK_FRAMES ? (uint32_t)frames_left : FBM_BLOCK_FRAMES;
}

#endif
