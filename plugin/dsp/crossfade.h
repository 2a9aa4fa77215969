// A crossfade between stereo sounds.
//
// The outgoing sound is rendered ahead, whole, when the fade starts. So an engine needs only one
// state, and a fade may start in the middle of another, any number of times, without a step.
#ifndef FBM_DSP_CROSSFADE_H
#define FBM_DSP_CROSSFADE_H

#include "dsp/common.h"

#include <stdbool.h>

typedef struct {
  float* rise;        // the incoming gain at each frame, and at the end
  float* outgoing[2]; // already faded
  uint32_t length;
  uint32_t done;
  bool equal_gain; // the current fade is between two versions of one sound
} FbmCrossfade;

/// Points `channels` at the outgoing sound's next frames, and returns how many there are (from 1).
typedef uint32_t (*FbmStereoSource)(void* data, const float* channels[2]);

/// Returns false without memory.
bool fbm_crossfade_init(FbmCrossfade* fade, double rate_hz);

void fbm_crossfade_destroy(FbmCrossfade* fade);

/// Takes the whole of the outgoing sound from `source`, and starts an equal-power fade, which
/// suits unrelated sounds.
FBM_REALTIME void fbm_crossfade_start(FbmCrossfade* fade, FbmStereoSource source, void* data);

/// The same at equal gain, for two versions of one sound, which equal power would make louder.
FBM_REALTIME void fbm_crossfade_start_related(FbmCrossfade* fade, FbmStereoSource source,
                                              void* data);

/// Fades the next frames of the incoming sound in, in place, and adds the outgoing one.
FBM_REALTIME void fbm_crossfade_apply(FbmCrossfade* fade, float* const channels[2],
                                      uint32_t frames);

/// Moves on as if these frames had been applied.
static inline void fbm_crossfade_skip(FbmCrossfade* fade, uint32_t frames)
{
  fade->done += fbm_min_u32(frames, fade->length - fade->done);
}

static inline void fbm_crossfade_cancel(FbmCrossfade* fade)
{
  fade->done = fade->length;
}

static inline bool fbm_crossfade_is_running(const FbmCrossfade* fade)
{
  return fade->done < fade->length;
}

#endif
