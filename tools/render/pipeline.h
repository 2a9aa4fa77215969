// Carries a job's sound from its source to its file and its plot, a block at a time.
#ifndef FBM_RENDER_PIPELINE_H
#define FBM_RENDER_PIPELINE_H

#include "render/base/progress.h"
#include "render/plan/job.h"
#include "render/stages/limiter.h"

/// The gain of a mix, which is found once and serves all its stems. Starts as all zeros.
typedef struct {
  bool is_found;
  FbmLimiterSettings limit;
} FbmMixLevel;

/// Writes the job's files. A deferred signal stops it, with no message.
FbmStatus fbm_pipeline_render(const FbmJob* job, FbmMixLevel* level, FbmProgress* progress);

#endif
