// The Synth's waveform, one cycle after another.
#ifndef FBM_RENDER_WAVETABLE_H
#define FBM_RENDER_WAVETABLE_H

#include "render/base/progress.h"
#include "render/base/stream.h"
#include "render/plan/job.h"

/// Checks the job's format, and sets every control that would make one cycle unlike the next.
FbmStatus fbm_wavetable_prepare(FbmJob* job);

/// Pushes the source on an empty stack.
FbmStatus fbm_wavetable_push(FbmStream** top, const FbmJob* job, FbmProgress* progress);

#endif
