// A sound's peak at each frame: the sample peak, or the true peak, which counts the wave between
// the samples too.
#ifndef FBM_RENDER_PEAKS_H
#define FBM_RENDER_PEAKS_H

#include <stdbool.h>
#include <stddef.h>

enum {
  FBM_PEAK_REACH = 16, // frames that a true peak depends on, to each side
  FBM_PEAK_FILTERS = 10,
};

typedef struct {
  bool is_true_peak;
  float filters[FBM_PEAK_FILTERS][2 * FBM_PEAK_REACH];
  float max_gain; // of any of them, for any input
} FbmPeakFinder;

void fbm_peak_finder_init(FbmPeakFinder* finder, bool is_true_peak);

/// Sets peaks[i] to the highest of any channel from frame i up to the next. `samples` must be
/// readable for FBM_PEAK_REACH frames beyond each end. A peak under `threshold` may read low.
void fbm_peak_finder_run(const FbmPeakFinder* finder, float* peaks, const float* samples,
                         size_t frames, size_t channels, float threshold);

/// Returns the largest magnitude.
float fbm_peak_of(const float* values, size_t count);

#endif
