// Finds the parts of an MP3 file by walking over its frames. libsndfile alone stops at a length
// that it estimates from the first frame, or at the end of the first of several joined files.
#ifndef FBM_SOUND_FILE_MPEG_H
#define FBM_SOUND_FILE_MPEG_H

#include "sound_file/part.h"

/// Describes the first run of frames that begins from `start` up to `limit`. Returns false, with
/// `part` unchanged, if there is none.
bool fbm_mpeg_describe(FbmFilePart* part, FbmBytes* bytes, uint64_t start, uint64_t limit);

/// Replaces `part` with the run of frames that follows it, or returns false.
bool fbm_mpeg_describe_next(FbmFilePart* part, FbmBytes* bytes);

#endif
