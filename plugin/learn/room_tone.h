// Finds the pauses of a take, in which only the room sounds.
#ifndef FBM_LEARN_ROOM_TONE_H
#define FBM_LEARN_ROOM_TONE_H

#include "learn/filterbank.h"

/// Returns the stretches of `parts` in which no region of the spectrum is much above its floor.
FbmParts fbm_room_tone_find(FbmTask* task, FbmFilterbank* filterbank, const FbmAudio* audio,
                            const FbmParts* parts);

#endif
