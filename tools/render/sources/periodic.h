// One period of noise whose every frequency bin lies on the power law, with random phases.
#ifndef FBM_RENDER_PERIODIC_H
#define FBM_RENDER_PERIODIC_H

#include "render/base/stream.h"
#include "render/plan/job.h"

/// Refuses a sweep, or a band with no bin in it.
FbmStatus fbm_periodic_check(const FbmJob* job);

/// Pushes the source on an empty stack. Refuses a --crest that the spectrum does not allow.
FbmStatus fbm_periodic_push(FbmStream** top, const FbmJob* job);

#endif
