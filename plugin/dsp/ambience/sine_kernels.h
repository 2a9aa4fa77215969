// Kernels that add sinusoids to several channels. Counts of frames are multiples of 8.
#ifndef FBM_DSP_AMBIENCE_SINE_KERNELS_H
#define FBM_DSP_AMBIENCE_SINE_KERNELS_H

#include "dsp/ambience/speakers.h"
#include "dsp/simd/isa.h"

/// Phases count in 2^-32 of a cycle.
typedef struct {
  uint32_t phase; // at the first frame
  uint32_t increment;
  float gain; // at the first frame
  float gain_step;
} FbmToneSegment;

typedef struct {
  uint32_t phase;
  uint32_t increment;
  float bend; // frame n is this many cycles times n^2 ahead
  float age;  // of the first frame, in frames; negative before the start
  float rise_frames;
  float hold_end_frames;
  float decay; // log2 of the amplitude's ratio from frame to frame, after the hold
  float cosine_gains[FBM_MAX_SPEAKERS];
  float sine_gains[FBM_MAX_SPEAKERS];
} FbmChirpSegment;

typedef struct {
  void (*add_tone)(float* out, const FbmToneSegment* segment, uint32_t frames);
  void (*add_chirp)(float* const* out, uint32_t channels, const FbmChirpSegment* segment,
                    uint32_t frames);
} FbmSineKernels;

FBM_KERNEL_FAMILY(FbmSineKernels, fbm_sine_kernels)

/// Returns a phase that is given in cycles, which may be negative or many.
static inline uint32_t fbm_phase_bits(double cycles)
{
  return (uint32_t)(uint64_t)(int64_t)(cycles * 0x1p32);
}

#endif
