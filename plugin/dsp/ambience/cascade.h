// The cascade: an octave sum for each band, whose layers are correlated across the bands. Taken
// through the model's level curve it is the logarithm of the band's power, which is multifractal.
#ifndef FBM_DSP_AMBIENCE_CASCADE_H
#define FBM_DSP_AMBIENCE_CASCADE_H

#include "dsp/ambience/context.h"

/// The variance of a layer at weight 1, over that of the noise that it is made from.
#define FBM_LAYER_POWER 2.6857

typedef struct {
  FbmStepClock clock;
  FbmKey key;
  uint64_t next_cell;        // the first that has not been drawn
  float white[4][FBM_BANDS]; // the last four cells' noise, by cell modulo 4
  float weight;              // 0 while the layer is left out
} FbmCascadeLayer;

typedef struct {
  FBM_ALIGNED float lattice[FBM_CASCADE_LAYERS][4][FBM_BANDS]; // by cell modulo 4
  FbmCascadeLayer layers[FBM_CASCADE_LAYERS];
  FbmCascadeSettings settings;
  float scale[FBM_BANDS];         // restores the depth that `hurst` would change
  float offset[FBM_BANDS];        // restores the mean power, in log2
  float slope[FBM_BANDS];         // of the level curve, near its middle
  float gust_variance[FBM_BANDS]; // of `gusts`
  float floor[FBM_BANDS];         // the least that `power` can be

  // At the current step.
  float power[FBM_BANDS];
  float gusts[FBM_BANDS]; // the slow layers' part in log2(power)
} FbmCascade;

/// Prepares for fbm_cascade_advance() to reach `step`.
FBM_REALTIME void fbm_cascade_seek(FbmCascade* cascade, const FbmAmbienceContext* context,
                                   int64_t step);

FBM_REALTIME void fbm_cascade_advance(FbmCascade* cascade, const FbmAmbienceContext* context);

/// Writes the mean of 2^(motion * curve) for Gaussian input with these standard deviations.
FBM_REALTIME void fbm_curve_mean_power(const FbmModel* model, FbmIsa isa, float motion,
                                       const float deviation[FBM_BANDS], float power[FBM_BANDS]);

#endif
