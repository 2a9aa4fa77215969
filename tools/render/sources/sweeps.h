// Makes a plugin follow a job's sweeps, although it glides to every new value of a control.
#ifndef FBM_RENDER_SWEEPS_H
#define FBM_RENDER_SWEEPS_H

#include "render/sources/level_sweep.h"

/// A copy of where the plugin's glide has brought a control.
typedef struct {
  float value;
  uint32_t ticks_left;
} FbmGlideModel;

typedef struct {
  const FbmJob* job;
  float* const* controls; // the instance's, by port index
  FbmLevelSweep level;    // which the caller applies after each run
  int64_t first_frame;
  FbmGlideModel glides[FBM_MAX_PORTS];
} FbmSweeps;

/// Starts at `frame`, with a plugin that has just been reset. `controls` must outlive `sweeps`.
void fbm_sweeps_begin(FbmSweeps* sweeps, const FbmJob* job, float* const* controls, int64_t frame);

/// Sets the controls for a run from `frame`, which must not pass the end of its tick.
void fbm_sweeps_set_controls(FbmSweeps* sweeps, int64_t frame);

#endif
