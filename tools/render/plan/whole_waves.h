// A loop of Texture's swell must end at the same point of a wave as it starts, or the crossfade
// cuts its last wave short.
#ifndef FBM_RENDER_WHOLE_WAVES_H
#define FBM_RENDER_WHOLE_WAVES_H

#include "render/plan/job.h"

/// Moves `motion_rate` so that a loop holds the nearest whole number of waves. It leaves alone
/// sound version 1, a loop of under half a wave, and waves whose times are swept.
void fbm_whole_waves_fit(FbmJob* job);

/// Warns if a loop still cuts a wave short.
void fbm_whole_waves_warn(const FbmJob* job);

#endif
