// What follows a voice's oscillator. Each frame needs the one before, so these kernels run a vector
// of voices at a time.
//
//   input --> drive, if any --> second filter section, at 24 dB --> filter --> gain --> sum
#ifndef FBM_DSP_WAVETABLE_VOICE_KERNELS_H
#define FBM_DSP_WAVETABLE_VOICE_KERNELS_H

#include "dsp/filters/filter_pair.h"
#include "dsp/simd/isa.h"
#include "dsp/wavetable/linear_ramp.h"

#include <stdbool.h>

enum {
  FBM_GROUP_VOICES = 8,
  FBM_OVERSAMPLING_BIQUADS = 4,
};

/// The parameters of a voice's path, which each follow a linear ramp. Only the first group is read
/// for every voice.
typedef enum {
  FBM_PARAM_CUTOFF, // the parts of an FbmFilterDesign
  FBM_PARAM_DAMPING,
  FBM_PARAM_INPUT,
  FBM_PARAM_BAND,
  FBM_PARAM_LOW,
  FBM_PARAM_LEFT, // the gain into each channel
  FBM_PARAM_RIGHT,

  FBM_PARAM_SECOND_INPUT, // the second section's gains; its damping is FBM_SECOND_DAMPING
  FBM_PARAM_SECOND_BAND,
  FBM_PARAM_SECOND_LOW,

  FBM_PARAM_DRIVE, // g in x / sqrt(1 + (g x)^2)
  FBM_PARAM_WET,   // the make-up gain of that
  FBM_PARAM_DRY,   // the share that bypasses the drive, while it fades in or out
  FBM_PARAM_COUNT,
} FbmVoiceParam;

/// Where each part of the path keeps its state, in the order of the parameters.
enum {
  FBM_STATE_FILTER = 0,
  FBM_STATE_SECOND = 2,
  FBM_STATE_UPSAMPLER = 4,
  FBM_STATE_DOWNSAMPLER = FBM_STATE_UPSAMPLER + 2 * FBM_OVERSAMPLING_BIQUADS,
  FBM_STATE_SHAPER = FBM_STATE_DOWNSAMPLER + 2 * FBM_OVERSAMPLING_BIQUADS,
  FBM_STATE_DC,
  FBM_VOICE_STATE_COUNT,
};

/// The places past `voice_count` hold zeros.
typedef struct {
  uint32_t voice_count;
  bool steep;                      // a voice uses the second section
  bool driven;                     // a voice uses the drive
  float dc_step;                   // of the one-pole filter that finds the drive's DC offset
  float elapsed[FBM_GROUP_VOICES]; // frames since each voice's ramps began
  float starts[FBM_PARAM_COUNT][FBM_GROUP_VOICES];
  float steps[FBM_PARAM_COUNT][FBM_GROUP_VOICES];
} FbmGroupRamps;

/// One channel of a group of voices.
typedef struct {
  float inputs[FBM_GROUP_VOICES][FBM_TICK_FRAMES];
  float states[FBM_VOICE_STATE_COUNT][FBM_GROUP_VOICES];
} FbmGroupChannel;

/// One channel of all groups, with each place in a group kept apart until the end, so that the
/// order of the additions is the same on every path.
typedef struct {
  float frames[FBM_TICK_FRAMES][FBM_GROUP_VOICES];
} FbmGroupSums;

typedef struct {
  /// Takes a channel's inputs through the path, and adds them to `sums`. `gain` is the channel's.
  void (*process)(FbmGroupSums* sums, FbmGroupChannel* channel, const FbmGroupRamps* ramps,
                  FbmVoiceParam gain, uint32_t frames);

  /// Writes each frame's total to `out`, which has room for a tick, and clears the sums.
  void (*total)(float* out, FbmGroupSums* sums, uint32_t frames);

  /// Returns the largest magnitude in two channels, or `least` if that is more.
  float (*peak)(const float* left, const float* right, uint32_t frames, float least);
} FbmVoiceKernels;

FBM_KERNEL_FAMILY(FbmVoiceKernels, fbm_voice_kernels)

#endif
