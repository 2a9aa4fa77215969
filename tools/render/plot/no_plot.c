// Takes the place of this folder in a build without cairo.
#include "render/plot/plot.h"

FbmStatus fbm_plot_check_name(const char* path)
{
  return FBM_REFUSE("--plot: this fbm-render was built without cairo, and cannot draw '%s'; build "
                    "it with -Dplots=enabled",
                    path);
}

FbmStatus fbm_plot_open(FbmPlot** plot, const FbmJob* job)
{
  (void)plot;
  return fbm_plot_check_name(job->plot_path);
}

void fbm_plot_add(FbmPlot* plot, const FbmBlock* block)
{
  (void)plot, (void)block;
}

FbmStatus fbm_plot_close(FbmPlot* plot, FbmStatus status)
{
  (void)plot;
  return status;
}
