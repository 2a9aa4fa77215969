// Adds another sound to the one below.
#ifndef FBM_RENDER_MIX_H
#define FBM_RENDER_MIX_H

#include "render/base/stream.h"

/// Returns an empty stack for the other sound, which the caller builds and the stage closes.
/// Reports that there is no memory and returns null.
FbmStream** fbm_mix_push(FbmStream** top);

#endif
