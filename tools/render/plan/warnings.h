// What is odd about options and inputs that can be rendered all the same.
#ifndef FBM_RENDER_WARNINGS_H
#define FBM_RENDER_WARNINGS_H

#include "render/plan/job.h"

/// Warns once for the whole batch, of which `job` is a file with its controls planned.
void fbm_warnings_report(const FbmJob* job);

#endif
