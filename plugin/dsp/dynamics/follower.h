// An envelope follower: the gain with which a generated sound follows a stereo input's RMS, or
// ducks under it. It is the same however the frames are grouped.
#ifndef FBM_DSP_DYNAMICS_FOLLOWER_H
#define FBM_DSP_DYNAMICS_FOLLOWER_H

#include "dsp/dynamics/rms.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  /// At 1 the gain is the input's RMS over -20 dBFS, and at most 1. At -1 an input at -20 dBFS or
  /// more turns it down by 30 dB. 0 is off.
  float depth;
  float release_ms; // in which the envelope falls by 20 dB
} FbmFollowSettings;

typedef struct {
  double hop_ms;
  uint32_t hop_frames;
  uint32_t frames_done; // of the current hop
  double energy;        // of both channels in those frames
  FbmRms rms;
  double envelope; // the RMS after the release: 1 at -20 dBFS, which is its top
  float from;      // the gain at the hop's start
  float to;        // and at its end
  bool listening;  // the detector runs
  float gains[FBM_TICK_FRAMES];
} FbmFollower;

void fbm_follower_init(FbmFollower* follower, double rate_hz);

/// Starts as after a long silence.
FBM_REALTIME void fbm_follower_reset(FbmFollower* follower, FbmFollowSettings settings);

/// The slow path of the function below. Call that instead.
FBM_REALTIME const float* fbm_follower_listen(FbmFollower* follower, FbmFollowSettings settings,
                                              const float* left, const float* right, int64_t frame,
                                              uint32_t frames);

/// Takes up to a tick of input, which starts at `frame` on the timeline. Returns the gain at each
/// of its frames, valid until the next call; or null while it is off, for a gain of 1.
static inline const float* fbm_follower_run(FbmFollower* follower, FbmFollowSettings settings,
                                            const float* left, const float* right, int64_t frame,
                                            uint32_t frames)
{
  return follower->listening || settings.depth != 0.0F
             ? fbm_follower_listen(follower, settings, left, right, frame, frames)
             : NULL;
}

#endif
