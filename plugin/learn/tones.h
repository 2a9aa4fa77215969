// Learns a recording's steady partials, and takes them out of it.
#ifndef FBM_LEARN_TONES_H
#define FBM_LEARN_TONES_H

#include "dsp/ambience/model.h"
#include "learn/audio.h"
#include "learn/task.h"

/// Writes them to `tones`, and returns how many there are.
uint32_t fbm_tones_extract(FbmTask* task, const FbmAudio* audio, const FbmParts* parts,
                           FbmTone tones[FBM_MAX_TONES]);

#endif
