// The kind of file that a job writes, its channels and its bits.
#ifndef FBM_RENDER_FILE_FORMAT_H
#define FBM_RENDER_FILE_FORMAT_H

#include "render/plan/job.h"

/// The job's names, controls and timing must be planned.
FbmStatus fbm_file_format_plan(FbmJob* job);

#endif
