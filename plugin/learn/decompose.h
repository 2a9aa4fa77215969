// Takes a recording apart into its chirps, bursts, swells, rhythms and bed (the continuous noise).
#ifndef FBM_LEARN_DECOMPOSE_H
#define FBM_LEARN_DECOMPOSE_H

#include "dsp/ambience/model.h"
#include "learn/filterbank.h"
#include "learn/spectrum.h"
#include "learn/statistics.h"

/// What is left to fit once the events are known. Powers are relative to each band's mean.
typedef struct {
  FbmMeasuredSpectrum spectrum;       // without the chirps
  FbmStatistics statistics;           // without the swells
  FbmRow bed_power;                   // the mean, without swells
  FbmRow bed_levels[FBM_CURVE_KNOTS]; // log2 of its quantiles, as a first shape for the level curve
  FbmRow event_gain;                  // the mean of the gain by which events follow the gusts
  bool is_empty[FBM_BANDS];           // the recording has nothing there
} FbmRemainder;

/// Sets the model's events, swells, rhythms and extremes, with no events if `room_tone` is set. The
/// chirps are taken out of `audio`.
void fbm_decompose(FbmTask* task, FbmFilterbank* filterbank, const FbmAudio* audio, bool room_tone,
                   FbmModel* model, FbmRemainder* remainder);

#endif
