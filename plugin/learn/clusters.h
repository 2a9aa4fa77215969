// Groups a recording's events into clusters, and puts as many into the model as there is room for.
#ifndef FBM_LEARN_CLUSTERS_H
#define FBM_LEARN_CLUSTERS_H

#include "learn/found.h"
#include "learn/rhythm_track.h"
#include "learn/task.h"

typedef struct {
  double seconds;             // of the recording
  const float* band_power;    // which the chirps' energy is judged against
  const FbmRhythmTrack* beat; // null, or the model's first rhythm, whose cycles are the clusters
  const float* starts_s;      // null, or the times at which the clusters start, in order
  size_t start_count;
  size_t max_bits;
} FbmClustering;

/// Appends to the model's events, and fills in `population`. It sorts `found` by time.
void fbm_clusters_store(FbmTask* task, FbmFoundEvents* found, const FbmClustering* clustering,
                        FbmModel* model, FbmPopulation* population);

#endif
