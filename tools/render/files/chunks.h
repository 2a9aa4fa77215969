// What a file says besides its samples: the settings, loop points and a wavetable's layout.
#ifndef FBM_RENDER_CHUNKS_H
#define FBM_RENDER_CHUNKS_H

#include "render/base/numbers.h"
#include "render/files/format.h"

#include <sndfile.h>

/// For WAV, RF64 and AIFF. Call it before the first sample is written.
void fbm_chunks_add(SNDFILE* file, const FbmFormat* format);

typedef void (*FbmTagAdder)(void* tags, const char* name, const char* text);

/// For FLAC and Ogg: calls `add` for each Vorbis comment.
void fbm_chunks_tag(const FbmFormat* format, FbmTagAdder add, void* tags);

#endif
