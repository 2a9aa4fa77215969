// The plugin, playing a job from frame 0.
#ifndef FBM_RENDER_SOURCE_H
#define FBM_RENDER_SOURCE_H

#include "render/base/block.h"
#include "render/plan/job.h"

#include "host/instance.h"

typedef struct {
  FbmInstance* instance;
  uint32_t channels;
  uint64_t next_frame;
  uint64_t end_frame;
} FbmSource;

/// After success, call fbm_source_close().
FbmStatus fbm_source_open(FbmSource* source, FbmWorld* world, const FbmJob* job);

/// Fills `block` with the next frames; false when none are left.
bool fbm_source_read(FbmSource* source, FbmBlock* block);

void fbm_source_close(FbmSource* source);

#endif
