// The kind of file that a job writes, its channels and its bits.
#ifndef FBM_RENDER_LAYOUT_H
#define FBM_RENDER_LAYOUT_H

#include "render/plan/job.h"

/// The job's names, controls and timing must be planned.
FbmStatus fbm_layout_plan(FbmJob* job);

#endif
