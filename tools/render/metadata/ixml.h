// The XML that field recorders and sound libraries put in a WAV file.
#ifndef FBM_RENDER_IXML_H
#define FBM_RENDER_IXML_H

#include "render/metadata/metadata.h"

/// Keeps the chunk, and adds its project, scene, take, tape and note as tags.
void fbm_ixml_read(FbmMetadata* metadata, FbmItem chunk);

/// Appends the chunk that was read, with the new tags and timecode put in. Without one, it makes a
/// chunk if the file states its loudness, or a tag has no other place in WAV's own chunks.
void fbm_ixml_put_chunk(FbmMetadata* metadata, FbmBuffer* header);

#endif
