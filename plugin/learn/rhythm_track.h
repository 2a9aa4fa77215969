// A rhythm's phase through a recording.
#ifndef FBM_LEARN_RHYTHM_TRACK_H
#define FBM_LEARN_RHYTHM_TRACK_H

#include "dsp/common.h"

#include <stddef.h>

/// Each cycle of a slower rhythm is heard as events: it is a beat. A faster one is a flutter.
#define FBM_FASTEST_BEAT_HZ 10.0

typedef struct {
  double hz;
  double rate_deviation; // the standard deviation of its rate, over the mean
  double* ahead;         // of a steady rhythm, in cycles, at even times from 0
  size_t count;          // at least 2
  double rate_hz;        // of those times
} FbmRhythmTrack;

/// Returns the cycles that have passed at a time.
static inline double fbm_rhythm_track_cycles(const FbmRhythmTrack* track, double time_s)
{
  const double place = fbm_clamp(time_s * track->rate_hz, 0.0, (double)track->count - 1.001);
  const double* ahead = track->ahead + (size_t)place;
  return track->hz * time_s + ahead[0] + (ahead[1] - ahead[0]) * (place - floor(place));
}

#endif
