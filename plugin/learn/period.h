// Finds the period at which the bands' envelopes are most like themselves, by autocorrelation.
#ifndef FBM_LEARN_PERIOD_H
#define FBM_LEARN_PERIOD_H

#include "learn/rows.h"

typedef struct {
  FbmRows rows;   // the envelopes' changes at about this period, with unit variance
  size_t length;  // in those rows, from 32 to 63
  FbmRow weights; // how much each band repeats
} FbmPeriod;

/// Returns whether they repeat more than chance would have it, at a beat's period.
bool fbm_period_find(FbmTask* task, const FbmRows* envelopes, FbmPeriod* period);

#endif
