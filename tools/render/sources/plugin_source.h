// What a job's plugin plays, as a stream.
#ifndef FBM_RENDER_PLUGIN_SOURCE_H
#define FBM_RENDER_PLUGIN_SOURCE_H

#include "render/base/progress.h"
#include "render/base/stream.h"
#include "render/plan/job.h"

/// Pushes the source on an empty stack. It plays from `frame` on, without the plugin's latency.
FbmStatus fbm_plugin_source_push(FbmStream** top, const FbmJob* job, int64_t frame,
                                 FbmProgress* progress);

#endif
