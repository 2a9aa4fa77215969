// A map of the Synth's landscape, and the orbit on it.
#ifndef FBM_VIEWS_WAVE_LANDSCAPE_H
#define FBM_VIEWS_WAVE_LANDSCAPE_H

#include "dsp/wavetable/terrain.h"
#include "views/draw.h"

enum {
  FBM_MAP_LEVELS = 7,
  FBM_MAP_SIDE = 1 << FBM_MAP_LEVELS, // so that each of its points is a node of the last level
};

/// All zero at first.
typedef struct {
  uint32_t seed; // this and `bias` are those of `levels`
  double bias;
  float levels[FBM_MAP_LEVELS][FBM_MAP_SIDE * FBM_MAP_SIDE]; // each at size 1
  float heights[FBM_MAP_SIDE][FBM_MAP_SIDE];
  FbmLandPoint points[FBM_MAP_SIDE][FBM_MAP_SIDE];
  FbmColour colours[FBM_MAP_SIDE][FBM_MAP_SIDE];
} FbmMap;

/// Draws the first wave's landscape over a square.
void fbm_draw_landscape(FbmMap* map, cairo_t* cr, FbmBox box, const FbmWaveSettings* settings);

void fbm_draw_orbit(cairo_t* cr, FbmBox box, const FbmWaveSettings* settings);

#endif
