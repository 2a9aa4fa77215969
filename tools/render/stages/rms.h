// Measures a sound's RMS over all its channels. A full-scale square wave is at 0 dB.
#ifndef FBM_RENDER_RMS_H
#define FBM_RENDER_RMS_H

#include "render/base/stream.h"
#include "render/files/format.h"

/// Puts a meter on the stack. It passes the sound on unchanged.
FbmStatus fbm_rms_push(FbmStream** top, const FbmFormat* format);

/// Returns the level of all that the meter has passed.
double fbm_rms_db(const FbmStream* stream);

#endif
