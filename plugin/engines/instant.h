#ifndef FBM_ENGINES_INSTANT_H
#define FBM_ENGINES_INSTANT_H

#include "dsp/curves/player.h"
#include "engines/engine.h"

/// Returns the context's time, as the lanes of the Modulator, CV and Drift take it.
static inline FbmInstant fbm_instant(const FbmProcessContext* now)
{
  return (FbmInstant){now->frame, now->beat, now->beats_per_frame};
}

#endif
