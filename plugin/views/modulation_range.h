// How far the Synth's routes can move a control.
#ifndef FBM_VIEWS_MODULATION_RANGE_H
#define FBM_VIEWS_MODULATION_RANGE_H

#include "views/scene.h"

typedef struct {
  bool is_moved;
  float low; // these two are within the control's range
  float high;
} FbmModulationRange;

/// Takes any plugin's port. Routes to pitch count as moving `transpose`.
FbmModulationRange fbm_modulation_range(const FbmScene* scene, uint32_t port);

#endif
