// Two of an order's files must not be one.
#ifndef FBM_RENDER_COLLISIONS_H
#define FBM_RENDER_COLLISIONS_H

#include "render/plan/order.h"

/// Refuses an order that would write one file twice, by whatever names, or write over its song.
FbmStatus fbm_collisions_check(const FbmOrder* order);

#endif
