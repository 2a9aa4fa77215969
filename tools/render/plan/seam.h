// What a crossfade cannot mend in a loop: a tone, a wave or an input that the length cuts, or a
// lane's steps.
#ifndef FBM_RENDER_SEAM_H
#define FBM_RENDER_SEAM_H

#include "render/plan/job.h"

/// Warns if the job is a loop that cuts a tone, a wave or its input short, or blurs steps.
void fbm_seam_warn(const FbmJob* job);

#endif
