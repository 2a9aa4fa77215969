// Finds short sounds that have a pitch, as ridges in a spectrogram, and takes them out of the
// audio.
#ifndef FBM_LEARN_CHIRPS_H
#define FBM_LEARN_CHIRPS_H

#include "learn/audio.h"
#include "learn/found.h"
#include "learn/task.h"

void fbm_chirps_extract(FbmTask* task, const FbmAudio* audio, FbmFoundEvents* found);

#endif
