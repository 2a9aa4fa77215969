// A crossfade between stereo sounds.
//
// The outgoing sound is taken from its source as it is needed. If another fade is to start first,
// the rest is taken at once. So an engine needs only one outgoing state, and a fade may start in
// the middle of another, any number of times, without a step.
#ifndef FBM_DSP_CROSSFADE_H
#define FBM_DSP_CROSSFADE_H

#include "dsp/common.h"

#include <stdbool.h>

/// Points `channels` at the outgoing sound's next frames, and returns how many there are (from 1).
typedef uint32_t (*FbmStereoSource)(void* data, const float* channels[2]);

typedef struct {
  uint32_t done;   // frames
  bool equal_gain; // it is between two versions of one sound
} FbmFadeProgress;

typedef struct {
  float* rise;        // the incoming gain at each frame, and at the end
  float* outgoing[2]; // already faded; past `taken`, still that of the interrupted fade
  uint32_t length;
  uint32_t taken; // frames from the source
  FbmFadeProgress current;
  FbmFadeProgress interrupted; // the fade before, when this one started
  FbmStereoSource source;
  void* data;
} FbmCrossfade;

/// Returns false without memory.
bool fbm_crossfade_init(FbmCrossfade* fade, double rate_hz);

void fbm_crossfade_destroy(FbmCrossfade* fade);

/// Takes all that the current fade still needs of its source, which may then change.
FBM_REALTIME void fbm_crossfade_release_source(FbmCrossfade* fade);

/// Starts a fade from `source`; the last one's must have been released. Equal power suits unrelated
/// sounds, and `equal_gain` two versions of one, which equal power would make louder.
FBM_REALTIME void fbm_crossfade_start(FbmCrossfade* fade, FbmStereoSource source, void* data,
                                      bool equal_gain);

/// Fades the next frames of the incoming sound in, in place, and adds the outgoing one.
FBM_REALTIME void fbm_crossfade_apply(FbmCrossfade* fade, float* const channels[2],
                                      uint32_t frames);

/// Moves on as if these frames had been applied.
FBM_REALTIME void fbm_crossfade_skip(FbmCrossfade* fade, uint32_t frames);

static inline void fbm_crossfade_cancel(FbmCrossfade* fade)
{
  fade->current.done = fade->taken = fade->length;
}

static inline bool fbm_crossfade_is_running(const FbmCrossfade* fade)
{
  return fade->current.done < fade->length;
}

#endif
