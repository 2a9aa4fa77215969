// Kernels that render grains and add them to a sound.
#ifndef FBM_DSP_GRAINS_KERNELS_H
#define FBM_DSP_GRAINS_KERNELS_H

#include "dsp/simd/isa.h"

/// A sine under the envelope (1 - x)^8, as x goes from 0 to 1. That is nearly an exponential
/// decay, but it ends, and it needs no history.
typedef struct {
  int32_t age;     // frames from the start of the tick of its birth to that of the current one
  float onset;     // frames into the tick of its birth
  float fade_step; // how much x grows in a frame
  uint32_t phase;  // at an age of 0, in 2^-32 of a cycle
  uint32_t step;   // the same, a frame
  float gains[2];
} FbmGrain;

/// How a cloud is mixed into a sound.
typedef struct {
  float gain;    // of the cloud
  float ceiling; // of the two together; above 0
} FbmCloudMix;

/// The part of the way to a ceiling below which samples pass unchanged.
#define FBM_CLOUD_KNEE 0.8F

typedef struct {
  /// Adds a tick of one grain.
  void (*add_grain)(float* left, float* right, const FbmGrain* grain);

  /// Adds a tick of a cloud, and soft-clips the sum so that it stays below the ceiling.
  void (*add_cloud)(float* out, const float* cloud, FbmCloudMix from, FbmCloudMix to);
} FbmGrainKernels;

FBM_KERNEL_FAMILY(FbmGrainKernels, fbm_grain_kernels)

#endif
