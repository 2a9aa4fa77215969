// The Synth's waveforms, as figures.
#ifndef FBM_VIEWS_WAVE_WAVE_H
#define FBM_VIEWS_WAVE_WAVE_H

#include "dsp/wavetable/cycle.h"
#include "ports/synth_settings.h"
#include "views/pen.h"
#include "views/scene.h"

enum {
  FBM_VIEW_CYCLE_POINTS = 512,
  FBM_VIEW_LEVELS = 7, // the stages of subdivision that are shown
};

/// All zero at first.
typedef struct {
  FbmWaveSettings settings;
  FbmCycle cycle;
  uint32_t stage_count;
  float stages[FBM_VIEW_LEVELS][FBM_VIEW_CYCLE_POINTS]; // wave 0 after each level
  float waves[FBM_MAX_WAVES][FBM_VIEW_CYCLE_POINTS];    // finished, at an RMS of about 1
} FbmWaveView;

/// Advances the wave by `evolve`. Returns false if that is 0, and so nothing changes.
bool fbm_wave_view_animate(FbmWaveView* view, const FbmScene* scene, double seconds);

/// Takes the scene's settings, and keeps how far the wave has evolved.
void fbm_wave_view_update(FbmWaveView* view, const FbmScene* scene);

/// Draws the waves one behind another, each a little higher than the one in front.
void fbm_wave_view_draw_cycles(const FbmWaveView* view, const FbmPen* pen, FbmBox box);

/// Draws the first wave as it grows, from the coarsest level at the top.
void fbm_wave_view_draw_stages(const FbmWaveView* view, const FbmPen* pen, FbmBox box);

/// Draws the Koch island and those that it grew from, within a square.
void fbm_wave_view_draw_island(const FbmWaveView* view, const FbmPen* pen, FbmBox box);

#endif
