// Which flags go together. A flag that could have no effect is refused, never ignored.
#ifndef FBM_RENDER_RULES_H
#define FBM_RENDER_RULES_H

#include "render/plan/batch_spec.h"

FbmStatus fbm_rules_check(const FbmBatchSpec* spec);

#endif
