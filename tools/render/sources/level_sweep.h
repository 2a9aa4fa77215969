// A control moves only once a tick, but a gain can follow a sweep frame by frame. So the plugin
// plays at the sweep's highest level, and the sweep is applied to its output.
#ifndef FBM_RENDER_LEVEL_SWEEP_H
#define FBM_RENDER_LEVEL_SWEEP_H

#include "render/plan/job.h"

#include "host/instance.h"

typedef struct {
  const FbmJob* job;
  int32_t port; // of the level; FBM_NO_PORT if it is steady, or is swept like any other control
  float max_db; // the value for that port
} FbmLevelSweep;

FbmLevelSweep fbm_level_sweep_of(const FbmJob* job);

/// Scales the output of the run that began at `frame`. Does nothing without a `port`.
void fbm_level_sweep_apply(const FbmLevelSweep* sweep, FbmInstance* instance, int64_t frame,
                           uint32_t frames);

#endif
