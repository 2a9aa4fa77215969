// Saves a job's controls as an LV2 preset, where hosts look for the user's own.
#ifndef FBM_RENDER_SAVE_H
#define FBM_RENDER_SAVE_H

#include "render/plan/job.h"

/// Refuses a name that cannot be saved, or that -p could not find again.
FbmStatus fbm_preset_check_name(const FbmBatchSpec* spec);

/// Replaces an earlier preset that was saved here under the same name.
FbmStatus fbm_preset_save(const FbmJob* job);

#endif
