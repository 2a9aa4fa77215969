// Steady tones can loop at an even level only if the file holds whole cycles of each.
#ifndef FBM_RENDER_TONES_H
#define FBM_RENDER_TONES_H

#include "render/plan/job.h"

/// Warns if the job is a loop that cuts a tone in mid-cycle.
void fbm_tones_warn(const FbmJob* job);

#endif
