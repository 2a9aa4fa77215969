// The height of a sound at each frame: of its samples, or of the wave between them too.
#ifndef FBM_RENDER_PEAKS_H
#define FBM_RENDER_PEAKS_H

#include <stdbool.h>
#include <stddef.h>

enum {
  FBM_PEAK_REACH = 16, // frames that a true peak depends on, to each side
  FBM_PEAK_FILTERS = 10,
};

typedef struct {
  bool is_true;
  float filters[FBM_PEAK_FILTERS][2 * FBM_PEAK_REACH];
  float most_gain; // of any of them, for any input
} FbmPeakFinder;

void fbm_peak_finder_init(FbmPeakFinder* finder, bool is_true);

/// Sets peaks[i] to the highest of any channel from frame i up to the next. `samples` must be
/// readable for FBM_PEAK_REACH frames beyond each end. A peak under `floor` may be given too low.
void fbm_peak_finder_run(const FbmPeakFinder* finder, float* peaks, const float* samples,
                         size_t frames, size_t channels, float floor);

/// Returns the largest magnitude.
float fbm_peak_of(const float* values, size_t count);

#endif
