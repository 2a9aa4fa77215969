// Which controls have no effect at the present settings.
#ifndef FBM_VIEWS_DIMMING_H
#define FBM_VIEWS_DIMMING_H

#include "views/scene.h"

/// Returns a control whose setting leaves this one with no effect, or null if it may have one.
const FbmPort* fbm_dimming_cause(const FbmScene* scene, uint32_t port);

#endif
