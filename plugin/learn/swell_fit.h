// Fits a slow burst to the bands' levels, by least squares in their logarithms.
#ifndef FBM_LEARN_SWELL_FIT_H
#define FBM_LEARN_SWELL_FIT_H

#include "dsp/ambience/model.h"
#include "learn/rows.h"

/// The fit brings `base + log2(factor)` near to `levels`.
typedef struct {
  FbmTask* task;
  FbmRows levels; // log2 of power
  FbmRows factor; // 1 and the bursts that have been added
} FbmSwellFit;

/// A burst's kind sets the rises and the decays that are tried for it.
typedef enum {
  FBM_SWELL_BODY,
  FBM_SWELL_CLAP,
} FbmSwellKind;

typedef struct {
  FbmSwellKind kind;
  size_t row;  // of the steepest step up
  size_t end;  // rows from here on do not count
  FbmRow base; // the level that the sound would have with no swell
} FbmSwellOnset;

/// Returns the burst that explains most of what `factor` leaves after an onset.
FbmBurst fbm_swell_fit_burst(const FbmSwellFit* fit, const FbmSwellOnset* onset);

/// Adds a burst's power, times `gain`, to `factor`.
void fbm_swell_fit_add(const FbmSwellFit* fit, const FbmBurst* burst, float gain);

#endif
