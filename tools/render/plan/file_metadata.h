// Decides what a job's file says besides its samples.
#ifndef FBM_RENDER_FILE_METADATA_H
#define FBM_RENDER_FILE_METADATA_H

#include "render/plan/job.h"

/// Fills an empty list with the input's metadata, moved to where the file lies in the input, and
/// with the job's own: its settings, loop and tags. The list borrows from the job.
FbmStatus fbm_file_metadata_gather(FbmMetadata* metadata, const FbmJob* job);

#endif
