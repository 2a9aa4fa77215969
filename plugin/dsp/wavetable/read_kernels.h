// Reads wavetables with a cubic B-spline, a vector of frames at a time.
#ifndef FBM_DSP_WAVETABLE_READ_KERNELS_H
#define FBM_DSP_WAVETABLE_READ_KERNELS_H

#include "dsp/simd/isa.h"
#include "dsp/wavetable/linear_ramp.h"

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

typedef struct {
  const float* points;
  FbmLinearRamp weight; // through a segment
} FbmWeightedTable;

/// A blend of tables of one size, read at one phase and panned.
typedef struct {
  uint8_t phase; // which of the oscillator's
  uint8_t bits;  // each table has 2^bits points, and a guard
  uint16_t table_count;
  FbmLinearRamp gains[2]; // into the left and the right, through a tick
} FbmTableRead;

/// Some frames within one segment.
typedef struct {
  uint32_t in_tick;    // frames of the tick before the first one
  uint32_t in_segment; // and of the segment
  uint32_t count;
} FbmFrameRange;

typedef struct {
  /// Adds `count` reads to `left`, and to `right` unless it is null. Both have room for a tick, and
  /// may be changed up to the next multiple of 8 past the range's count. Each read has one table or
  /// more, which follow those of the read before. The phases are those at the segment's start.
  void (*read)(float* left, float* right, const FbmTableRead* reads, uint32_t count,
               const FbmWeightedTable* tables, const FbmPhase* phases, const FbmFrameRange* range);
} FbmReadKernels;

FBM_KERNEL_FAMILY(FbmReadKernels, fbm_read_kernels)

#endif
