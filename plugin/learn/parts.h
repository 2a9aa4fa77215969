// Chooses the parts of a recording that are worth learning, and joins them.
#ifndef FBM_LEARN_PARTS_H
#define FBM_LEARN_PARTS_H

#include "learn/recording.h"
#include "learn/task.h"

/// Returns the parts that are neither digital silence nor a fade, and takes the DC out of them.
/// It makes the recording mono if one channel is dead, and fails if there is no sound. The silence
/// between short events is kept, unless `for_room_tone`: it would be taken for the room.
FbmParts fbm_parts_find(FbmTask* task, FbmRecording* recording, bool for_room_tone);

/// Leaves only the parts in the audio, with short crossfades between them and fades at its ends.
void fbm_parts_join(FbmTask* task, FbmAudio* audio, const FbmParts* parts);

size_t fbm_parts_frames(const FbmParts* parts);

#endif
