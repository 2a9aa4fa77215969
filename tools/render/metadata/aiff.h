// The metadata chunks of an AIFF file.
#ifndef FBM_RENDER_AIFF_H
#define FBM_RENDER_AIFF_H

#include "render/metadata/metadata.h"

/// Adds what a chunk holds, and the chunk itself unless it can be written anew without loss.
void fbm_aiff_read_chunk(FbmMetadata* metadata, FbmItem chunk);

/// Turns the markers that the instrument chunk names into loops. Call it once all chunks are read.
void fbm_aiff_read_loops(FbmMetadata* metadata);

/// Appends a chunk for everything that AIFF can hold. The buffer must be big-endian.
void fbm_aiff_put_chunks(FbmMetadata* metadata, FbmBuffer* header);

#endif
