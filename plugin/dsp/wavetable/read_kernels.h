// Reads wavetables with a cubic B-spline, a vector of frames at a time.
#ifndef FBM_DSP_WAVETABLE_READ_KERNELS_H
#define FBM_DSP_WAVETABLE_READ_KERNELS_H

#include "dsp/simd/isa.h"
#include "dsp/wavetable/line.h"
#include "dsp/wavetable/tables.h"

/// An oscillator's phase in 2^-32 turns, whose increment changes steadily.
typedef struct {
  uint32_t now;
  uint32_t increment;
  uint32_t acceleration; // two's complement
} FbmPhase;

static inline FbmPhase fbm_phase_after(FbmPhase phase, uint32_t frames)
{
  const uint32_t pairs = frames * (frames - 1) / 2;
  return (FbmPhase){phase.now + frames * phase.increment + pairs * phase.acceleration,
                    phase.increment + frames * phase.acceleration, phase.acceleration};
}

/// One wave's tables for one band, blended and panned.
typedef struct {
  const float* table;                // the first variant's; the others follow it
  uint32_t bits;                     // each has 2^bits points, and a guard
  uint32_t variants;                 // a bit for each one whose weight is not 0 throughout
  FbmLine weights[FBM_MAX_VARIANTS]; // through a segment
  FbmLine gains[2];                  // into the left and the right, through a tick
} FbmTableRead;

/// Some frames within one segment.
typedef struct {
  uint32_t in_tick;    // frames of the tick before the first one
  uint32_t in_segment; // and of the segment
  uint32_t count;
} FbmFrameRange;

typedef struct {
  /// Adds a read that has a variant to `left`, and to `right` unless it is null. Both have room for
  /// a tick, and may be changed up to the next multiple of 8 past the range's count.
  void (*read)(float* left, float* right, const FbmTableRead* read, const FbmPhase* phase,
               const FbmFrameRange* range);
} FbmReadKernels;

FBM_KERNEL_FAMILY(FbmReadKernels, fbm_read_kernels)

#endif
