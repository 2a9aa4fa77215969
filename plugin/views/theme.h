// The colours of every picture and window.
#ifndef FBM_VIEWS_THEME_H
#define FBM_VIEWS_THEME_H

#include <stdint.h>

/// 0xRRGGBB.
typedef uint32_t FbmColour;

enum {
  FBM_COLOUR_WINDOW = 0x14171F,
  FBM_COLOUR_PANEL = 0x1F2430,
  FBM_COLOUR_RAISED = 0x333B4D,
  FBM_COLOUR_SCREEN = 0x0B0D13, // behind a picture
  FBM_COLOUR_GRID = 0x161A25,
  FBM_COLOUR_MAIN_GRID = 0x242B3B,
  FBM_COLOUR_FAINT_TEXT = 0x8791A7,
  FBM_COLOUR_TEXT = 0xBCC4D4,
  FBM_COLOUR_BRIGHT = 0xF2F5FA,
  FBM_COLOUR_AMBER = 0xFFB454,
  FBM_COLOUR_CORAL = 0xFF7A8A,
  FBM_COLOUR_VIOLET = 0xB392FF,
  FBM_COLOUR_SKY = 0x5CB8FF,
  FBM_COLOUR_MINT = 0x4FE0B6,
  FBM_COLOUR_GRAINS = 0x59647C,
  FBM_COLOUR_INACTIVE = 0x59647C, // of a figure whose controls have no effect
};

/// Returns `from` at a `weight` of 0, and `to` at 256. Red and blue share one multiplication.
static inline FbmColour fbm_colour_blend(FbmColour from, FbmColour to, uint32_t weight)
{
  const uint32_t outer = (from & 0xFF00FFU) * (256 - weight) + (to & 0xFF00FFU) * weight;
  const uint32_t green = (from & 0xFF00U) * (256 - weight) + (to & 0xFF00U) * weight;
  return ((outer & 0xFF00FF00U) | (green & 0xFF0000U)) >> 8U;
}

/// Returns `from` at a `share` of 0, and `to` at 1.
FbmColour fbm_colour_mix(FbmColour from, FbmColour to, double share);

/// Returns a colour from amber at 0, for the coarsest layer, to mint at 1, for the finest.
FbmColour fbm_layer_colour(double place);

/// Returns a colour from the screen's at 0 to white at 1, for heights and spectrograms.
FbmColour fbm_heat_colour(double place);

/// Returns the colour of a lane or channel. They repeat after four.
FbmColour fbm_lane_colour(uint32_t lane);

#endif
