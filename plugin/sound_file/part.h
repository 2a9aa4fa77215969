// A part is a stretch of a file that libsndfile can decode in one go. Most files are one part. A
// chained Ogg file, or files that were joined end to end, have several.
#ifndef FBM_SOUND_FILE_PART_H
#define FBM_SOUND_FILE_PART_H

#include "sound_file/bytes.h"

typedef enum {
  FBM_PART_WHOLE,
  FBM_PART_NO_LENGTH,  // the header holds a streaming writer's placeholder for the length
  FBM_PART_UNFINISHED, // samples follow where the header says that they end
  FBM_PART_CUT_SHORT,
  FBM_PART_DAMAGED,
} FbmFilePartFault;

typedef enum {
  FBM_PART_PLAIN,
  FBM_PART_FLAC,
  FBM_PART_MPEG,
  FBM_PART_OGG,
} FbmFilePartKind;

typedef struct {
  FbmFilePartKind kind;
  FbmFilePartFault fault;
  uint64_t start;
  uint64_t end;
  uint64_t claimed_end;   // libsndfile is told that the part ends here; not before `end`
  uint64_t samples_start; // set if the header's length is wrong, so that it must be bypassed
  bool states_length;     // so fewer frames than libsndfile reports mean that some are lost
} FbmFilePart;

#endif
