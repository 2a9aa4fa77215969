// The rules for an output that replaces its own input, after which the original is gone.
#ifndef FBM_RENDER_IN_PLACE_H
#define FBM_RENDER_IN_PLACE_H

#include "render/plan/job.h"

/// Refuses to replace an input that is damaged, or whose sample format cannot be kept.
FbmStatus fbm_in_place_check(const FbmJob* job);

#endif
