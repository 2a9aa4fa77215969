// An RMS detector that answers an onset within milliseconds, and yet does not ripple on a bass
// note.
//
// A slow average gives the level of a steady sound. Beside it, the peak of the last 40 ms tells
// when the sound is not steady: no sound with a shorter period can double that peak, or have a mean
// above it. When either happens, the average starts afresh.
#ifndef FBM_DSP_DYNAMICS_RMS_H
#define FBM_DSP_DYNAMICS_RMS_H

#include "dsp/common.h"

/// The detector takes the input's mean square once in each hop of about this length.
#define FBM_RMS_HOP_SECONDS 0.001

enum {
  FBM_RMS_FAST_HOPS = 3, // the fast power is the mean of this many hops
  FBM_RMS_PEAK_BINS = 11,
  FBM_RMS_BIN_HOPS = 4,
};

/// All zero after silence. Histories have the newest first.
typedef struct {
  double hops[FBM_RMS_FAST_HOPS];
  double fast[FBM_RMS_FAST_HOPS];  // the fast power at each of those hops
  double peaks[FBM_RMS_PEAK_BINS]; // of the fast powers before those
  uint32_t bin_hops;               // how many the newest bin holds
  double average[2];               // two one-pole low-passes in series
  double weight;                   // of a new hop in an average that began afresh: 1, 1/2, 1/3, ...
} FbmRms;

/// Takes a hop's mean square, and returns the RMS. `smoothing` is the length of a hop over the time
/// constant of the slow average.
FBM_REALTIME double fbm_rms_add_hop(FbmRms* rms, double power, double smoothing);

#endif
