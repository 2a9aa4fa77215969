// A job's sound before its level is set: the source, looped or faded.
#ifndef FBM_RENDER_SOUND_H
#define FBM_RENDER_SOUND_H

#include "render/base/progress.h"
#include "render/base/stream.h"
#include "render/plan/job.h"

/// Builds a stack, which the caller closes whatever the result. Every call gives the same samples,
/// so a sound can be measured first and written later, and need never be stored.
FbmStatus fbm_sound_push(FbmStream** top, const FbmJob* job, FbmProgress* progress);

/// Returns how many frames one pass through the sound counts as progress.
double fbm_sound_work(const FbmJob* job);

#endif
