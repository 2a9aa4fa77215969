// All that a plot keeps of a sound.
#ifndef FBM_RENDER_PLOT_DATA_H
#define FBM_RENDER_PLOT_DATA_H

#include "render/plot/power_law.h"

#include "views/geometry.h"

enum {
  FBM_WAVE_COLUMNS = 1500,
  FBM_PATH_POINTS = 1 << 14,
  FBM_SPECTROGRAM_COLUMNS = 720,
  FBM_SPECTROGRAM_ROWS = 360,
};

typedef struct {
  double lows[FBM_WAVE_COLUMNS];
  double highs[FBM_WAVE_COLUMNS];
  double squares[FBM_WAVE_COLUMNS]; // summed
} FbmWaveformOverview;

/// Starts as all zeros.
typedef struct FbmPlotData {
  const FbmJob* job;
  const struct FbmPlotData* other; // that is drawn beside this one, to the same scales; or null
  uint64_t frames_seen;
  size_t columns; // in use
  FbmWaveformOverview overviews[FBM_MAX_CHANNELS];
  FbmPoint path[FBM_PATH_POINTS]; // of the first two channels
  size_t path_count;
  FbmPowerLaw law;
  double exact_hurst;
  FbmDensity spectrum;      // by Welch's method; no bins if it is too short
  FbmAxis spectrogram_axis; // in hertz
  float spectrogram[FBM_SPECTROGRAM_ROWS]
                   [FBM_SPECTROGRAM_COLUMNS]; // power in each octave, with the top row first
  FbmAnalyser welch;                          // for the spectrum
  FbmAnalyser stft;                           // for the spectrogram
} FbmPlotData;

void fbm_plot_data_begin(FbmPlotData* data, const FbmJob* job);

void fbm_plot_data_add(FbmPlotData* data, const FbmBlock* block);

/// Returns the axis of the file's time, on the timeline.
FbmAxis fbm_plot_data_time(const FbmPlotData* data);

#endif
