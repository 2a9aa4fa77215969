// The settings of a texture's slow modulation. motion.h plays them.
#ifndef FBM_DSP_MOTION_SETTINGS_H
#define FBM_DSP_MOTION_SETTINGS_H

typedef struct {
  float rate_hz; // gusts or waves a second
  float hurst;
  float swell;           // from gusts at 0 to waves at 1
  float swell_variation; // how irregular the waves' times are, from 0 to 1

  // Depths, each from 0 to 1.
  float warp;
  float level;
  float colour;
  float cutoff;
  float pan;
} FbmMotionSettings;

#endif
