// The tags of FLAC and Ogg files. By convention they also hold loops, chapters and the timecode.
#ifndef FBM_RENDER_VORBIS_COMMENTS_H
#define FBM_RENDER_VORBIS_COMMENTS_H

#include "render/metadata/metadata.h"

#define FBM_TIMECODE_TAG "TIME_REFERENCE" // as FFmpeg calls it

/// The types of FLAC's metadata blocks.
enum {
  FBM_FLAC_PADDING = 1,
  FBM_FLAC_APPLICATION = 2,
  FBM_FLAC_COMMENTS = 4,
  FBM_FLAC_CUESHEET = 5,
  FBM_FLAC_PICTURE = 6,
  FBM_MAX_FLAC_BLOCK_BYTES = 0xFFFFFF,
};

/// Adds the tags of a comment block, which begins with its vendor's name.
void fbm_vorbis_comments_read(FbmMetadata* metadata, FbmCursor block);

/// Turns the tags that stand for loops, markers, pictures, models and the timecode into those.
void fbm_vorbis_comments_interpret(FbmMetadata* metadata);

/// Takes one comment of the form KEY=value, in UTF-8.
typedef void (*FbmCommentAdder)(void* context, const char* comment);

/// Calls `add` for every item that a comment can hold. FLAC has blocks of its own for pictures.
void fbm_vorbis_comments_write(FbmMetadata* metadata, bool with_pictures, FbmCommentAdder add,
                               void* context);

#endif
