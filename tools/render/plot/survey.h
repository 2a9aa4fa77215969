// All that a plot keeps of a sound.
#ifndef FBM_RENDER_SURVEY_H
#define FBM_RENDER_SURVEY_H

#include "render/plot/law.h"

#include "views/geometry.h"

enum {
  FBM_WAVE_COLUMNS = 1500,
  FBM_PATH_POINTS = 1 << 14,
  FBM_GRAM_COLUMNS = 720,
  FBM_GRAM_ROWS = 360,
};

typedef struct {
  double lows[FBM_WAVE_COLUMNS];
  double highs[FBM_WAVE_COLUMNS];
  double squares[FBM_WAVE_COLUMNS]; // summed
} FbmOutline;

/// Starts as all zeros.
typedef struct {
  const FbmJob* job;
  uint64_t frames_seen;
  size_t columns; // in use
  FbmOutline outlines[FBM_MAX_CHANNELS];
  FbmPoint path[FBM_PATH_POINTS]; // of the first two channels
  size_t path_count;
  FbmLaw law;
  double exact_hurst;
  FbmDensity spectrum;                         // by Welch's method; no bins if it is too short
  FbmAxis gram_axis;                           // in hertz
  float gram[FBM_GRAM_ROWS][FBM_GRAM_COLUMNS]; // power in each octave, with the top row first
  FbmAnalyser welch;
  FbmAnalyser strips;
} FbmSurvey;

void fbm_survey_begin(FbmSurvey* survey, const FbmJob* job);

void fbm_survey_add(FbmSurvey* survey, const FbmBlock* block);

/// Returns the axis of the file's time, on the timeline.
FbmAxis fbm_survey_time(const FbmSurvey* survey);

#endif
