// Finds outputs that would overwrite each other, or an input.
#ifndef FBM_RENDER_COLLISIONS_H
#define FBM_RENDER_COLLISIONS_H

#include "render/plan/batch_spec.h"

/// Refuses a batch that would write one file twice, by whatever names, or overwrite a file that it
/// reads. Only a single output may replace the input.
FbmStatus fbm_collisions_check(const FbmBatchSpec* spec);

#endif
