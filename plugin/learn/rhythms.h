// Finds steady rhythms in the bands' levels, and learns their shape.
#ifndef FBM_LEARN_RHYTHMS_H
#define FBM_LEARN_RHYTHMS_H

#include "dsp/ambience/model.h"
#include "learn/filterbank.h"
#include "learn/rhythm_track.h"

/// Returns how many there are. If one is a beat, it comes first.
uint32_t fbm_rhythms_find(FbmTask* task, FbmFilterbank* filterbank, const FbmAudio* audio,
                          const bool is_empty[FBM_BANDS], FbmRhythmTrack tracks[FBM_MAX_RHYTHMS]);

/// Learns the rhythm's shape from the rows, and divides it out of them.
void fbm_rhythm_extract(FbmTask* task, const FbmRhythmTrack* track, const FbmRows* power,
                        FbmRhythm* rhythm);

#endif
