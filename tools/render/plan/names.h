// The names of a batch's files.
#ifndef FBM_RENDER_NAMES_H
#define FBM_RENDER_NAMES_H

#include "render/plan/batch_spec.h"

#include <limits.h>

/// Fills in {n}, {seed} and {preset} for the file at `index`. A null pattern gives an empty name.
FbmStatus fbm_name_expand(char name[PATH_MAX], const char* pattern, const FbmBatchSpec* spec,
                          uint32_t index);

#endif
