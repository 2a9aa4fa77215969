// True fractional Brownian motion, or its increments, by the method of Davies and Harte (1987).
#ifndef FBM_RENDER_EXACT_H
#define FBM_RENDER_EXACT_H

#include "render/base/stream.h"
#include "render/plan/job.h"

/// Checks a job of any kind of --exact.
FbmStatus fbm_exact_check(const FbmJob* job);

/// Pushes the source on an empty stack. The channels are independent, and a motion begins at 0.
FbmStatus fbm_exact_push(FbmStream** top, const FbmJob* job);

#endif
