// Warns of a file that is beyond full scale or has no sound at all, and says what would help.
#ifndef FBM_RENDER_CLIPPING_H
#define FBM_RENDER_CLIPPING_H

#include "render/base/block.h"
#include "render/plan/job.h"

/// Starts as all zeros.
typedef struct {
  uint64_t count;
  float peak; // of those samples
  bool has_sound;
} FbmClipping;

void fbm_clipping_measure(FbmClipping* clipping, const FbmBlock* block);

/// Prints a warning if any sample was beyond full scale, or all were 0.
void fbm_clipping_report(const FbmClipping* clipping, const FbmJob* job);

#endif
