// Texture's controls as the maths takes them. Each has the range and meaning of its port.
#ifndef FBM_DSP_NOISE_SETTINGS_H
#define FBM_DSP_NOISE_SETTINGS_H

#include "dsp/filters/filter.h"
#include "dsp/noise/plan.h"

typedef struct {
  float share;
  float rate_hz;
  float frequency_hz;
  float decay_ms;
} FbmGrainSettings;

typedef struct {
  float rate_hz;
  float hurst;
  float swell;
  float warp;
  float level;
  float colour;
  float cutoff;
  float pan;
} FbmMotionSettings;

typedef struct {
  FbmFilterMode mode;
  float cutoff_hz;
  float resonance;
  float mix;
  float lowcut_hz;
  float input_hurst; // the colour of the noise that is filtered
} FbmFilterSettings;

typedef struct {
  uint32_t seed;
  FbmSumSettings sum; // at rest; `weighted` is the level mode
  float level_db;
  float width;
  FbmGrainSettings grains;
  FbmMotionSettings motion;
  FbmFilterSettings filter;
} FbmTextureSettings;

/// `controls` holds legal values, by port index.
FBM_REALTIME FbmTextureSettings fbm_texture_settings(const float* controls, uint32_t seed);

#endif
