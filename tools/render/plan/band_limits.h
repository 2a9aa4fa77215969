// --band-low and --band-high must leave some sound between them.
#ifndef FBM_RENDER_BAND_LIMITS_H
#define FBM_RENDER_BAND_LIMITS_H

#include "render/plan/job.h"

/// Refuses limits that cross or leave nothing at any time. The sweeps must be laid out.
FbmStatus fbm_band_limits_check(const FbmJob* job);

#endif
