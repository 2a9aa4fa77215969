// What is odd about a call that can be carried out all the same.
#ifndef FBM_RENDER_WARNINGS_H
#define FBM_RENDER_WARNINGS_H

#include "render/plan/job.h"

/// Warns once for the whole batch, of which `job` is a file with its controls planned.
void fbm_warn_of_call(const FbmJob* job);

#endif
