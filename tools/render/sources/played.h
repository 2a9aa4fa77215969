// What a job's plugin plays, as a stream.
#ifndef FBM_RENDER_PLAYED_H
#define FBM_RENDER_PLAYED_H

#include "render/base/progress.h"
#include "render/base/stream.h"
#include "render/plan/job.h"

/// Starts a stack with the sound from `frame` on, with the plugin's latency taken out.
FbmStatus fbm_played_push(FbmStream** top, const FbmJob* job, int64_t frame, FbmProgress* progress);

#endif
