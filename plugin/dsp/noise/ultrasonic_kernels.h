// A recursive filter of the eighth order in block state-space form, which makes 8 frames at a time
// by three matrix products and so fills a vector from a single channel:
//
//   output = input_to_output input + state_to_output state
//   state  = input_to_state input + decay state
//
// The state is the real and the imaginary part of four modes, so `decay` is a complex product.
#ifndef FBM_DSP_NOISE_ULTRASONIC_KERNELS_H
#define FBM_DSP_NOISE_ULTRASONIC_KERNELS_H

#include "dsp/simd/isa.h"

enum {
  FBM_BLOCK_FILTER_SIZE = 8 // frames in a block, and numbers in the state
};

/// Indexed by what it reads, and then by what it writes.
typedef float FbmBlockMatrix[FBM_BLOCK_FILTER_SIZE][FBM_BLOCK_FILTER_SIZE];

typedef struct {
  FbmBlockMatrix input_to_output;
  FbmBlockMatrix input_to_state;
  FbmBlockMatrix state_to_output;
  float decay[FBM_BLOCK_FILTER_SIZE];       // of each part of a mode into itself
  float cross_decay[FBM_BLOCK_FILTER_SIZE]; // of the mode's other part into it
} FbmBlockFilter;

/// One channel's history. All zero at first.
typedef struct {
  float modes[FBM_BLOCK_FILTER_SIZE];
  float last_inputs[FBM_BLOCK_FILTER_SIZE];
} FbmUltrasonic;

typedef struct {
  /// Filters a tick in place.
  void (*filter)(const FbmBlockFilter* filter, FbmUltrasonic* history, float* samples);
} FbmUltrasonicKernels;

FBM_KERNEL_FAMILY(FbmUltrasonicKernels, fbm_ultrasonic_kernels)

#endif
