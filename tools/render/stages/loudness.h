// Integrated loudness by ITU-R BS.1770, in constant memory.
#ifndef FBM_RENDER_LOUDNESS_H
#define FBM_RENDER_LOUDNESS_H

#include "render/base/stream.h"
#include "render/files/format.h"

#include <stdbool.h>

/// False in a build without libebur128, where nothing else here may be called.
extern const bool fbm_loudness_is_built;

/// Puts a meter on the stack. It passes the sound on unchanged.
FbmStatus fbm_loudness_push(FbmStream** top, const FbmFormat* format);

/// Returns the loudness of all that the meter has passed, or -INFINITY if that was too faint.
double fbm_loudness_lufs(const FbmStream* stream);

/// Returns the loudness of the loudest 0.4 s, or -INFINITY.
double fbm_loudness_max_momentary_lufs(const FbmStream* stream);

#endif
