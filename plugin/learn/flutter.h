// Finds a fast rhythm, such as a rotor's or an insect's, and follows its phase.
#ifndef FBM_LEARN_FLUTTER_H
#define FBM_LEARN_FLUTTER_H

#include "learn/rhythm_track.h"
#include "learn/rows.h"

/// Finds the most prominent that is no harmonic of the `known` ones. Returns whether there is one.
bool fbm_flutter_find(FbmTask* task, const FbmRows* envelopes, const FbmRhythmTrack* known,
                      size_t known_count, FbmRhythmTrack* track);

#endif
