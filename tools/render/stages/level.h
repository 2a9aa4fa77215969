// Finds the gain that meets --normalize under --ceiling, by playing the sound through beforehand.
#ifndef FBM_RENDER_LEVEL_H
#define FBM_RENDER_LEVEL_H

#include "render/base/progress.h"
#include "render/plan/job.h"
#include "render/stages/limiter.h"

/// Whether the job needs a limiter at all.
bool fbm_level_is_set(const FbmJob* job);

/// Returns about how many passes through the sound fbm_level_find() will take.
uint32_t fbm_level_passes(const FbmJob* job);

/// Fills `limit`, which starts as all zeros. Refuses a target that cannot be met.
FbmStatus fbm_level_find(FbmLimiterSettings* limit, const FbmJob* job, FbmProgress* progress);

/// Tells how much the limiter had to do, once the sound has passed it.
void fbm_level_report(const FbmLimiterSettings* limit, const FbmJob* job);

#endif
