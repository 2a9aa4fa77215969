// A plot of a learned recording beside what the Ambience makes of it.
#ifndef FBM_RENDER_COMPARISON_H
#define FBM_RENDER_COMPARISON_H

#include "render/plot/plot_data.h"

/// Too large for a stack. Starts as all zeros.
typedef struct {
  FbmJob job; // a copy with the recording's length, rate and channels
  FbmPlotData data;
  FbmBlock block;
} FbmRecordingPlot;

/// Whether the job's plot shows a recording too.
static inline bool fbm_plot_compares(const FbmJob* job)
{
  return job->options->learn && !job->next_layer;
}

/// Reads the part of the recording that was learned.
FbmStatus fbm_recording_plot_gather(FbmRecordingPlot* plot, const FbmJob* job);

#endif
