// Shares the bands' power among three lengths of FFT frame. Long ones resolve frequency, and short
// ones time, so each takes the power that stays through the whole of it and hands on the rest:
//
//   power |      ____                 short ones take what is left,
//         |   __/####\_      /\       medium ones what lasts 21 ms,
//         |__/#########\____/##\___   long ones what lasts 85 ms.
//
// A band that is too low for the next shorter length to resolve hands on nothing, and one with a
// sharp peak or edge in its spectrum hands on less.
#ifndef FBM_DSP_AMBIENCE_POWER_SPLIT_H
#define FBM_DSP_AMBIENCE_POWER_SPLIT_H

#include "dsp/ambience/levels.h"

enum {
  FBM_LONGEST_HOP_STEPS = 16,
  FBM_KEPT_FFT_FRAMES = 16, // of each of the longer two
  FBM_POWER_ROW = FBM_MAX_SPEAKERS * FBM_BANDS,
};

/// FFT frames overlap by half. Number f of a resolution is centred on step f * hop.
static inline uint32_t fbm_hop_steps(uint32_t resolution)
{
  return FBM_LONGEST_HOP_STEPS >> (2 * resolution);
}

typedef struct {
  FBM_ALIGNED float steps[FBM_KEPT_STEPS * FBM_POWER_ROW]; // as much as is not yet shared out
  float fft_frames[FBM_RESOLUTIONS - 1][FBM_KEPT_FFT_FRAMES][FBM_POWER_ROW];
  float steady[FBM_RESOLUTIONS - 1][FBM_POWER_ROW];        // what lasted through the last FFT
  float short_share[FBM_RESOLUTIONS - 1][FBM_POWER_ROW];   // passed to the next resolution
  float fades[FBM_RESOLUTIONS - 1][FBM_LONGEST_HOP_STEPS]; // the squared window, from its centre
  int64_t next_fft_frame[FBM_RESOLUTIONS - 1];
  uint32_t row_size;
  float pitch;
} FbmPowerSplit;

/// Returns the window's gain at `place`, from 0 to 1. Its squares overlap to a constant.
double fbm_synthesis_window(double place);

/// `step` is the first that will be written, and a multiple of the longest hop. FFT frames are
/// valid from two such hops later, since earlier ones depend on steps that were not written.
FBM_REALTIME void fbm_power_split_seek(FbmPowerSplit* split, const FbmAmbienceContext* context,
                                       int64_t step);

/// Returns where a step's rows, one for each channel, are to be written.
static inline float* fbm_power_split_step(FbmPowerSplit* split, int64_t step)
{
  return split->steps + (size_t)fbm_step_slot(step) * split->row_size;
}

/// Shares out all that it can once `step` is written. That makes known each FFT frame which begins
/// FBM_LOOKAHEAD_STEPS or more before it.
FBM_REALTIME void fbm_power_split_update(FbmPowerSplit* split, const FbmAmbienceContext* context,
                                         int64_t step);

/// Returns an FFT frame's rows.
FBM_REALTIME float* fbm_power_split_fft_frame(FbmPowerSplit* split, uint32_t resolution,
                                              int64_t fft_frame);

#endif
