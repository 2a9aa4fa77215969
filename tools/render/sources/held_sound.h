// A source that holds its whole sound in memory, in double precision.
#ifndef FBM_RENDER_HELD_SOUND_H
#define FBM_RENDER_HELD_SOUND_H

#include "render/base/stream.h"
#include "render/files/format.h"

/// Pushes the source on an empty stack, and returns its interleaved samples for the caller to fill.
/// Reports that there is no memory and returns null.
double* fbm_held_sound_push(FbmStream** top, const FbmFormat* format);

#endif
