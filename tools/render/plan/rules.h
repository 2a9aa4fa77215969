// Which flags go together. A flag that could have no effect is refused, never ignored.
#ifndef FBM_RENDER_RULES_H
#define FBM_RENDER_RULES_H

#include "render/plan/order.h"

FbmStatus fbm_rules_check(const FbmOrder* order);

#endif
