// Kernels that copy, scale and add signals. No output may overlap an input.
#ifndef FBM_DSP_SIMD_MIX_H
#define FBM_DSP_SIMD_MIX_H

#include "dsp/simd/isa.h"

/// A mix of two signals, a and b, into two channels.
typedef struct {
  float left;         // from a
  float right_shared; // from a
  float right_own;    // from b
} FbmStereoGains;

typedef struct {
  /// Copies samples, with 0 in place of NaN and of any that is larger than `limit`.
  void (*clean)(float* out, const float* in, float limit, uint32_t frames);

  /// out = a + b * gain.
  void (*add_scaled)(float* out, const float* a, const float* b, float gain, uint32_t frames);

  /// Crossfades linearly from `out` to `next` through a tick, in place.
  void (*hand_over)(float* out, const float* next);

  /// Mixes a tick of a (in `left`) and b (in `right`) in place, with gains that ramp linearly.
  void (*stereo)(float* left, float* right, const FbmStereoGains* from, const FbmStereoGains* to);
} FbmMixKernels;

FBM_KERNEL_FAMILY(FbmMixKernels, fbm_mix_kernels)

#endif
