// Everything that defines one output file, checked and resolved.
#ifndef FBM_RENDER_JOB_H
#define FBM_RENDER_JOB_H

#include "render/call/request.h"
#include "render/presets/preset.h"

typedef struct {
  const char* path;
  FbmFormat format;
  const FbmPlugin* plugin;
  const LilvState* state;        // the preset's, or null
  float controls[FBM_MAX_PORTS]; // by port index
  uint32_t seed;                 // from 1; also among the controls
  bool shows_progress;
} FbmJob;

/// Lays the request's flags over the preset. The job borrows from both.
FbmStatus fbm_job_plan(FbmJob* job, FbmWorld* world, const FbmRequest* request,
                       const FbmPreset* preset);

#endif
