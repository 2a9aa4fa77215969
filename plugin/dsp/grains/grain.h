// Makes single grains from random keys.
#ifndef FBM_DSP_GRAINS_GRAIN_H
#define FBM_DSP_GRAINS_GRAIN_H

#include "dsp/grains/grain_stats.h"
#include "dsp/grains/kernels.h"
#include "dsp/motion/motion.h"

/// Returns the frames for which the grain that `key` names would ring.
FBM_REALTIME double fbm_grain_life(const FbmGrainStats* stats, FbmKey key);

/// Makes the grain that `key` names. `gain` is as for fbm_grain_height().
FBM_REALTIME FbmGrain fbm_grain_make(const FbmGrainStats* stats, FbmKey key, double onset,
                                     const FbmModulation* modulation, double gain);

#endif
