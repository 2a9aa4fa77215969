// Finds steady rhythms in the bands' levels, follows their phase, and learns their shape.
#ifndef FBM_LEARN_RHYTHMS_H
#define FBM_LEARN_RHYTHMS_H

#include "learn/bursts.h"

/// A rhythm's phase through the recording.
typedef struct {
  double hz;
  double waver;
  double* ahead; // of a steady beat, in cycles, at even times
  size_t count;
  double rate_hz; // of those times
} FbmRhythmTrack;

/// Returns how many there are. The plainest comes first.
uint32_t fbm_rhythms_find(FbmJob* job, const FbmBandPowers* powers,
                          FbmRhythmTrack tracks[FBM_MAX_RHYTHMS]);

/// Returns the cycles that have passed at a time.
double fbm_rhythm_track_cycles(const FbmRhythmTrack* track, double time_s);

/// Learns the rhythm's shape from the rows, and divides it out of them.
void fbm_rhythm_extract(FbmJob* job, const FbmRhythmTrack* track, const FbmRows* power,
                        FbmRhythm* rhythm);

#endif
