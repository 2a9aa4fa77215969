// Raised-cosine fades, from silence on the first frame and to silence on the last.
#ifndef FBM_RENDER_FADE_H
#define FBM_RENDER_FADE_H

#include "render/base/stream.h"
#include "render/plan/job.h"

FbmStatus fbm_fade_push(FbmStream** top, const FbmJob* job);

#endif
