// A model's events as the points of a scatter plot: each has a length, a pitch and an energy.
#ifndef FBM_VIEWS_AMBIENCE_EVENT_MARKS_H
#define FBM_VIEWS_AMBIENCE_EVENT_MARKS_H

#include "dsp/ambience/model.h"

enum {
  FBM_MAX_EVENT_MARKS = 500
};

typedef struct {
  double length_s;
  double hz;
  double energy; // in seconds of full-scale power
} FbmEventMark;

/// Returns how many it wrote. Of a model with more events it takes an even sample.
size_t fbm_event_marks_list(const FbmModel* model, FbmEventMark marks[FBM_MAX_EVENT_MARKS]);

#endif
