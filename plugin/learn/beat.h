// Finds a slow rhythm, such as a train's or a clock's, whose cycles may be few and uneven, and
// marks where each of them begins.
#ifndef FBM_LEARN_BEAT_H
#define FBM_LEARN_BEAT_H

#include "learn/rhythm_track.h"
#include "learn/rows.h"

/// Returns whether there is one.
bool fbm_beat_find(FbmTask* task, const FbmRows* envelopes, FbmRhythmTrack* track);

#endif
