// What must be played, and discarded, before the part that is wanted.
#ifndef FBM_RENDER_PRE_ROLL_H
#define FBM_RENDER_PRE_ROLL_H

#include "render/plan/job.h"

/// Returns the frame at which a plugin must begin, for its sound to be right from `frame` on.
int64_t fbm_pre_roll_start(const FbmJob* job, int64_t frame);

#endif
