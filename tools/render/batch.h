// Renders all of a batch's files, several at once.
#ifndef FBM_RENDER_BATCH_H
#define FBM_RENDER_BATCH_H

#include "render/plan/job.h"

/// Plans every file, so that a wrong call is refused before anything is written. `job` is scratch.
FbmStatus fbm_batch_check(const FbmBatchSpec* spec, FbmJob* job);

/// A file that is refused is left out. A failure, or a deferred signal, stops the rest.
FbmStatus fbm_batch_run(const FbmBatchSpec* spec, FbmJob* job);

#endif
