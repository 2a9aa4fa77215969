// Counts the samples beyond full scale, and tells the user how to avoid them.
#ifndef FBM_RENDER_CLIPPING_H
#define FBM_RENDER_CLIPPING_H

#include "render/base/block.h"
#include "render/plan/job.h"

/// Starts as all zeros.
typedef struct {
  uint64_t count;
  float peak; // of those samples
} FbmClipping;

void fbm_clipping_measure(FbmClipping* clipping, const FbmBlock* block);

/// Refuses to replace an input with a result that was clipped.
FbmStatus fbm_clipping_protect_input(const FbmClipping* clipping, const FbmJob* job);

/// Prints a warning if any sample was beyond full scale.
void fbm_clipping_report(const FbmClipping* clipping, const FbmJob* job);

#endif
