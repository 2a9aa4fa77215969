// The Synth's voice loop. Tables are read a vector of frames at a time; filters, where each frame
// needs the one before, run a vector of voices at a time.
//
// All that moves does so in straight lines, read by the number of frames since they began. So they
// may be rendered in any number of parts, with the same bits.
#ifndef FBM_DSP_WAVETABLE_VOICE_KERNELS_H
#define FBM_DSP_WAVETABLE_VOICE_KERNELS_H

#include "dsp/common.h"
#include "dsp/simd/isa.h"

enum {
  FBM_GROUP_VOICES = 8
};

/// At its frame n it is start + step * (n + 1).
typedef struct {
  float start;
  float step;
} FbmLine;

static inline FbmLine fbm_line(float from, float to, uint32_t frames)
{
  return (FbmLine){from, (to - from) / (float)frames};
}

static inline float fbm_line_after(FbmLine line, uint32_t frames)
{
  return line.start + line.step * (float)frames;
}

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

/// One reading of one table.
typedef struct {
  const float* table;
  uint32_t bits;    // it has 2^bits points, and a guard
  FbmLine gains[2]; // into the left and the right, through a tick
} FbmTableRead;

/// The lines that move a voice's filter: the parts of an FbmFilterDesign, and the gain after it.
typedef enum {
  FBM_LINE_CUTOFF,
  FBM_LINE_DAMPING,
  FBM_LINE_INPUT,
  FBM_LINE_BAND,
  FBM_LINE_LOW,
  FBM_LINE_GAIN,
  FBM_LINE_COUNT,
} FbmFilterLine;

/// The places past `voice_count` hold zeros.
typedef struct {
  uint32_t voice_count;
  float elapsed[FBM_GROUP_VOICES]; // frames since each voice's lines began
  float starts[FBM_LINE_COUNT][FBM_GROUP_VOICES];
  float steps[FBM_LINE_COUNT][FBM_GROUP_VOICES];
} FbmGroupLines;

/// One channel of a group of voices.
typedef struct {
  float inputs[FBM_GROUP_VOICES][FBM_TICK_FRAMES];
  float states[2][FBM_GROUP_VOICES];
} FbmGroupChannel;

/// One channel of all groups, with each place in a group kept apart until the end, so that the
/// order of the additions is the same on every path.
typedef struct {
  float frames[FBM_TICK_FRAMES][FBM_GROUP_VOICES];
} FbmGroupSums;

typedef struct {
  /// Adds a table's samples to `left`, and to `right` unless it is null, from frame `first` of the
  /// tick. Both have room for a tick, and may be changed up to the next multiple of 8 past
  /// `frames`.
  void (*read)(float* left, float* right, const FbmTableRead* read, FbmPhase phase, uint32_t first,
               uint32_t frames);

  /// Filters a channel's inputs, and adds them to `sums`.
  void (*filter)(FbmGroupSums* sums, FbmGroupChannel* channel, const FbmGroupLines* lines,
                 uint32_t frames);

  /// Writes each frame's total to `out`, which has room for a tick, and clears the sums.
  void (*total)(float* out, FbmGroupSums* sums, uint32_t frames);
} FbmVoiceKernels;

FBM_KERNEL_FAMILY(FbmVoiceKernels, fbm_voice_kernels)

#endif
