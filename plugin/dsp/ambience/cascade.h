// The cascade: an octave sum for each band, whose layers are correlated across the bands. Taken
// through the model's level curve it is the logarithm of the band's power, which is multifractal.
#ifndef FBM_DSP_AMBIENCE_CASCADE_H
#define FBM_DSP_AMBIENCE_CASCADE_H

#include "dsp/ambience/context.h"

enum {
  FBM_RMS_CELLS = 8 // a slow layer's noise is divided by its RMS over this many cells
};

typedef struct {
  FbmStepClock clock;
  FbmKey key;
  uint64_t next_cell; // the first that has not been generated
  float weight;       // 0 while the layer is left out

  // The latest cells' noise, by cell modulo the arrays' lengths.
  float white[4][FBM_BANDS];
  float filtered[FBM_RMS_CELLS][FBM_BANDS];
} FbmCascadeLayer;

typedef struct {
  FBM_ALIGNED float lattice[FBM_CASCADE_LAYERS][4][FBM_BANDS]; // by cell modulo 4
  FbmCascadeLayer layers[FBM_CASCADE_LAYERS];
  FbmCascadeSettings settings;
  float learned_power[FBM_BANDS]; // the mean
  float scale[FBM_BANDS];         // restores the depth that `hurst` would change
  float offset[FBM_BANDS];        // restores the mean power, in log2
  float follow_offset[FBM_BANDS]; // the same for `following`
  float floor[FBM_BANDS];         // the least that `power` can be

  // At the current step.
  float power[FBM_BANDS];
  float following[FBM_BANDS]; // log2 of the gain by which events follow the slow layers
} FbmCascade;

/// Prepares for fbm_cascade_advance() to reach `step`.
FBM_REALTIME void fbm_cascade_seek(FbmCascade* cascade, const FbmAmbienceContext* context,
                                   int64_t step);

FBM_REALTIME void fbm_cascade_advance(FbmCascade* cascade, const FbmAmbienceContext* context);

/// Writes the mean of 2^curve, when the model is played as it was learned.
FBM_REALTIME void fbm_cascade_mean_power(const FbmModel* model, FbmIsa isa, float power[FBM_BANDS]);

#endif
