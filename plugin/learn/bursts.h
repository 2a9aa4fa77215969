// Finds sudden rises of the bands' power, describes each as a burst, and takes it out of the rows.
#ifndef FBM_LEARN_BURSTS_H
#define FBM_LEARN_BURSTS_H

#include "learn/found.h"
#include "learn/rows.h"

/// Each band's power over its mean, in rows of FBM_FINE_ROW_FRAMES.
typedef struct {
  FbmRows both; // the mean of the channels'
  FbmRows side; // half of the right channel's less the left's; no rows if the recording is mono
  FbmRow independent_channels; // from 1 if they are coherent to 2; 0 in an empty band
} FbmBandPowers;

typedef enum {
  FBM_BURSTS_CLICKS,
  FBM_BURSTS_THUMPS,
} FbmBurstScale;

/// Appends them in order of time. It changes `powers->both` only.
void fbm_bursts_extract(FbmTask* task, const FbmBandPowers* powers, FbmBurstScale scale,
                        FbmFoundEvents* found);

#endif
