// Fills in a job from its batch spec, one step after another.
#ifndef FBM_RENDER_PLANNER_H
#define FBM_RENDER_PLANNER_H

#include "render/plan/job.h"

/// Resolves only the controls of each layer: the flags over the preset.
FbmStatus fbm_job_plan_controls(FbmJob* job, const FbmBatchSpec* spec, FbmFileIndex index);

/// Plans the batch's file at `index`. The job borrows from the spec.
FbmStatus fbm_job_plan(FbmJob* job, const FbmBatchSpec* spec, FbmFileIndex index);

#endif
