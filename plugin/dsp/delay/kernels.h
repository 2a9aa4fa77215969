// The kernel that reads a signal between its samples.
#ifndef FBM_DSP_DELAY_KERNELS_H
#define FBM_DSP_DELAY_KERNELS_H

#include "dsp/simd/isa.h"

enum {
  FBM_DELAY_GROUP = 8,
  FBM_DELAY_REACH = 4, // a reading takes in samples up to this many frames either side
};

typedef struct {
  /// out[n] is the signal `delays[n]` frames before in[n], by Lagrange's polynomial through eight
  /// samples. `count` is a multiple of FBM_DELAY_GROUP, except on the plain path.
  void (*read)(float* out, const float* in, const float* delays, uint32_t count);
} FbmDelayKernels;

FBM_KERNEL_FAMILY(FbmDelayKernels, fbm_delay_kernels)

#endif
