// ID3 tags. MP3 files have them, and so do WAV and AIFF files for what their own chunks cannot
// hold.
#ifndef FBM_RENDER_ID3_H
#define FBM_RENDER_ID3_H

#include "render/metadata/metadata.h"

/// Adds the frames of an ID3v2.2, 2.3 or 2.4 tag.
void fbm_id3_read(FbmMetadata* metadata, FbmCursor tag);

/// Adds those fields of the 128 bytes of an ID3v1 tag that the list lacks.
void fbm_id3_read_version_1(FbmMetadata* metadata, FbmCursor tag);

/// Appends a chunk with an ID3v2.4 tag of all that is not yet written and can go there, if any.
void fbm_id3_put_chunk(FbmMetadata* metadata, const char* id, FbmBuffer* header);

#endif
