// Carries a job's sound from its source to its sink, a block at a time.
#ifndef FBM_RENDER_PIPELINE_H
#define FBM_RENDER_PIPELINE_H

#include "render/plan/job.h"

/// Writes the job's file. A deferred signal stops it, with no message.
FbmStatus fbm_pipeline_run(FbmWorld* world, const FbmJob* job);

#endif
