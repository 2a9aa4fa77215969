// The chunk that makes a WAV file a Broadcast Wave file, by EBU Tech 3285.
#ifndef FBM_RENDER_BEXT_H
#define FBM_RENDER_BEXT_H

#include "render/metadata/metadata.h"

void fbm_bext_read(FbmMetadata* metadata, FbmCursor body);

/// Appends the chunk if the list has a timecode, a loudness, or a tag that belongs there.
void fbm_bext_put_chunk(FbmMetadata* metadata, FbmBuffer* header);

#endif
