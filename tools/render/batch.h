// Renders all of an order's files, several at once.
#ifndef FBM_RENDER_BATCH_H
#define FBM_RENDER_BATCH_H

#include "render/plan/job.h"

/// Plans every file, and so refuses what it can before anything is written. `job` is room to work.
FbmStatus fbm_batch_check(const FbmOrder* order, FbmJob* job);

/// A file that is refused is left out. A failure, or a deferred signal, stops the rest.
FbmStatus fbm_batch_run(const FbmOrder* order, FbmJob* job);

#endif
