// A picture of what a job rendered, gathered as the sound passes, in constant memory.
#ifndef FBM_RENDER_PLOT_H
#define FBM_RENDER_PLOT_H

#include "render/base/block.h"
#include "render/plan/job.h"

typedef struct FbmPlot FbmPlot;

/// Refuses a name that is no picture's; and in a build without cairo, any name.
FbmStatus fbm_plot_check_name(const char* path);

/// Claims the job's `plot_path`. If that sets `*plot`, call fbm_plot_close().
FbmStatus fbm_plot_open(FbmPlot** plot, const FbmJob* job);

void fbm_plot_add(FbmPlot* plot, const FbmBlock* block);

/// Draws and writes the picture if all the sound has passed, and if `status`, that of the work so
/// far, is no failure. Returns the status of the whole.
FbmStatus fbm_plot_close(FbmPlot* plot, FbmStatus status);

#endif
