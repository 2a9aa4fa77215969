// Finds how loud each part of a model may get, from the recording's own loudest moments.
#ifndef FBM_LEARN_LOUDEST_H
#define FBM_LEARN_LOUDEST_H

#include "learn/audio.h"
#include "learn/found.h"
#include "learn/task.h"

/// Returns the largest size of any sample.
float fbm_loudest_sample(FbmTask* task, const FbmAudio* audio);

/// `found` are the events as loud as they were in the recording, whose largest sample is `peak`.
FbmHeadroom fbm_loudest_headroom(float peak, const FbmFoundEvents* found);

#endif
