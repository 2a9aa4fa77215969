// Puts the Ambience into an input's gaps, and leaves the rest of the input exactly as it is.
#ifndef FBM_RENDER_FILL_H
#define FBM_RENDER_FILL_H

#include "render/base/progress.h"
#include "render/base/stream.h"
#include "render/plan/job.h"

/// Pushes the filled input on an empty stack.
FbmStatus fbm_fill_push(FbmStream** top, const FbmJob* job, FbmProgress* progress);

/// Returns how many gaps there are to fill. The silence at the end counts if it is long enough.
size_t fbm_fill_gap_count(const FbmJob* job);

/// Returns how far the Ambience is above the noise floor near the gaps, or NaN if that is unknown.
double fbm_fill_excess_db(const FbmJob* job);

#endif
