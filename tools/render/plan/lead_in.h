// What must be played, and discarded, before the part that is wanted.
#ifndef FBM_RENDER_LEAD_IN_H
#define FBM_RENDER_LEAD_IN_H

#include "render/plan/job.h"

/// Returns the frame at which a plugin must begin, for its sound to be right from `frame` on.
int64_t fbm_lead_in(const FbmJob* job, int64_t frame);

#endif
