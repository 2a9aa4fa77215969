// When the waves of a swell begin: about one to each cell of the motion's clock, at times that are
// a function of the seed and the position alone.
#ifndef FBM_DSP_MOTION_WAVES_H
#define FBM_DSP_MOTION_WAVES_H

#include "dsp/common.h"
#include "dsp/fractal/position.h"
#include "dsp/random.h"

typedef struct {
  FbmKey jitter_key;
  FbmKey groups_key;
  FbmKey lengths_key;
} FbmWaveKeys;

typedef struct {
  uint64_t number; // of the wave; it wraps like a cell
  double phase;    // from 0 at its start to 1 at the next one's
} FbmWavePlace;

FBM_REALTIME FbmWaveKeys fbm_wave_keys(uint32_t seed);

/// At a `variation` of 0 a wave lasts 1 +- 0.2 cells. At 1 their lengths spread by 45 %.
FBM_REALTIME FbmWavePlace fbm_wave_at(const FbmWaveKeys* keys, double variation,
                                      FbmPosition position);

#endif
