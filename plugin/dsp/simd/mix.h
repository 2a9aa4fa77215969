// Kernels that copy, scale and add signals. No output may overlap an input.
#ifndef FBM_DSP_SIMD_MIX_H
#define FBM_DSP_SIMD_MIX_H

#include "dsp/simd/isa.h"

/// How two lanes make two channels.
typedef struct {
  float left;         // from lane 0
  float right_shared; // from lane 0
  float right_own;    // from lane 1
} FbmStereoGains;

typedef struct {
  /// Copies samples, with 0 in place of NaN and of any that is larger than `limit`.
  void (*clean)(float* out, const float* in, float limit, uint32_t frames);

  /// out = a + b * gain.
  void (*add_scaled)(float* out, const float* a, const float* b, float gain, uint32_t frames);

  /// Moves `out` over to `next` in a straight line, through a tick.
  void (*hand_over)(float* out, const float* next);

  /// Turns a tick of two lanes into two channels in place, with gains that move in a straight line.
  void (*stereo)(float* left, float* right, const FbmStereoGains* from, const FbmStereoGains* to);
} FbmMixKernels;

FBM_KERNEL_FAMILY(FbmMixKernels, fbm_mix_kernels)

#endif
