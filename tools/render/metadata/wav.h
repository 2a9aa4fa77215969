// The metadata chunks of a WAV file.
#ifndef FBM_RENDER_WAV_H
#define FBM_RENDER_WAV_H

#include "render/metadata/metadata.h"

/// Adds what a chunk holds, and the chunk itself unless it can be written anew without loss.
void fbm_wav_read_chunk(FbmMetadata* metadata, FbmItem chunk);

/// Gives the markers their labels and lengths. Call it once all chunks are read.
void fbm_wav_read_labels(FbmMetadata* metadata);

/// Appends a chunk for everything that WAV can hold. The buffer must be little-endian.
void fbm_wav_put_chunks(FbmMetadata* metadata, FbmBuffer* header);

#endif
