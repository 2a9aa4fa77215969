// Writes the line of settings that cli/settings.h describes and reads.
#ifndef FBM_RENDER_SETTINGS_WRITER_H
#define FBM_RENDER_SETTINGS_WRITER_H

#include "render/plan/job.h"

/// Fills the job's `settings` with every value that it resolved. Planning a job from that line
/// gives the same line again.
FbmStatus fbm_settings_write(FbmJob* job);

#endif
