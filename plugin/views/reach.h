// How far the Synth's routes can move a control.
#ifndef FBM_VIEWS_REACH_H
#define FBM_VIEWS_REACH_H

#include "views/scene.h"

typedef struct {
  bool is_moved;
  float low; // these two are within the control's range
  float high;
} FbmReach;

/// Takes any plugin's port. Routes to pitch count as moving `transpose`.
FbmReach fbm_reach_of(const FbmScene* scene, uint32_t port);

#endif
