// Fits the cascade and the level curve by analysis and synthesis: the model is played, its
// statistics are set beside the recording's, and it is moved by the difference. So the cascade
// makes up for whatever the events and the noise itself do not give.
#ifndef FBM_LEARN_FIT_CASCADE_H
#define FBM_LEARN_FIT_CASCADE_H

#include "learn/decompose.h"
#include "learn/statistics.h"

typedef struct {
  const FbmRemainder* remainder;
  const FbmStatistics* wanted;
  FbmMatrix covariance[FBM_CASCADE_LAYERS]; // of log2(power)
  FbmRow shape[FBM_CURVE_KNOTS];            // the level curve, at any scale
  uint32_t layer_count;                     // from the slowest, that are in use
  uint32_t rounds;
} FbmCascadeFit;

/// Begins with a steady bed.
void fbm_cascade_fit_init(FbmCascadeFit* fit, const FbmRemainder* remainder);

/// Sets the model's cascade and level curve.
void fbm_cascade_fit_apply(const FbmCascadeFit* fit, FbmIsa isa, FbmModel* model);

/// `played` is of the model as it was last applied.
void fbm_cascade_fit_improve(FbmTask* task, FbmCascadeFit* fit, const FbmStatistics* played);

#endif
