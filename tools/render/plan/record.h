// Writes the line of settings that call/settings.h describes and reads.
#ifndef FBM_RENDER_RECORD_H
#define FBM_RENDER_RECORD_H

#include "render/plan/job.h"

/// Fills the job's `settings` with every value that it resolved. Planning a job from that line
/// gives the same line again.
FbmStatus fbm_record_settings(FbmJob* job);

#endif
