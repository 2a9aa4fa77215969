// Finds a file's parts, one after another.
#ifndef FBM_SOUND_FILE_PARTS_H
#define FBM_SOUND_FILE_PARTS_H

#include "sound_file/part.h"

/// Describes the file's first part. A file of an unknown kind is one plain part.
FbmFilePart fbm_part_first(FbmBytes* bytes);

/// Replaces `part` with the next one, or returns false. Its decoder has read up to `position`.
bool fbm_part_next(FbmFilePart* part, FbmBytes* bytes, uint64_t position);

/// Returns the name of the file's format if it is a common one that libsndfile lacks, or null.
const char* fbm_unsupported_format(FbmBytes* bytes);

#endif
