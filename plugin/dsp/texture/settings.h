// Everything that defines a texture: an octave sum and grains, filtered and moved by gusts.
#ifndef FBM_DSP_TEXTURE_SETTINGS_H
#define FBM_DSP_TEXTURE_SETTINGS_H

#include "dsp/filters/band.h"
#include "dsp/filters/filters.h"
#include "dsp/grains/grain_stats.h"
#include "dsp/motion/settings.h"
#include "dsp/noise/plan.h"

typedef struct {
  uint32_t seed;
  FbmSumSettings sum; // before the motion moves it; `weighted` makes the level a loudness
  float level_db;
  float width; // 1 less the correlation of the channels
  float pan;   // -1 is left, 1 right
  FbmGrainSettings grains;
  FbmMotionSettings motion;
  FbmBandSettings band;
  FbmFilterSettings filter;
} FbmTextureSettings;

#endif
