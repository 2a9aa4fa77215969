// Controls that were set and can have no effect, such as --cutoff with the filter off.
#ifndef FBM_RENDER_IDLE_H
#define FBM_RENDER_IDLE_H

#include "render/plan/job.h"

/// Warns of a tempo that nothing follows, and of each typed control that the plugin's window would
/// dim throughout the batch, which must have been checked. It plans the batch's files in `job`.
void fbm_idle_warn(const FbmOrder* order, FbmJob* job);

#endif
