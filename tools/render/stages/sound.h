// A job's sound before its level is set: its layers, looped or faded, and mixed.
#ifndef FBM_RENDER_SOUND_H
#define FBM_RENDER_SOUND_H

#include "render/base/progress.h"
#include "render/base/stream.h"
#include "render/plan/job.h"

/// Builds a stack, which the caller closes whatever the result. Every call gives the same samples,
/// so a sound can be measured first and written later, and need never be stored.
/// `stem` picks one layer, from 1; 0 gives the mix.
FbmStatus fbm_sound_push(FbmStream** top, const FbmJob* job, uint32_t stem, FbmProgress* progress);

/// Returns how many frames one pass through the sound counts as progress.
double fbm_sound_work(const FbmJob* job, uint32_t stem);

#endif
