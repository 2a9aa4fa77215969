// Controls that were set and can have no effect, such as --cutoff with the filter off.
#ifndef FBM_RENDER_NO_EFFECT_H
#define FBM_RENDER_NO_EFFECT_H

#include "render/plan/job.h"

/// Warns of a tempo that nothing follows, and of each typed control that the plugin's window would
/// dim throughout the batch, which must have been checked. It plans the batch's files in `job`.
void fbm_no_effect_warn(const FbmBatchSpec* spec, FbmJob* job);

#endif
