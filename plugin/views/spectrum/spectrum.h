// The spectrum that Texture's settings lead to, and each layer's share of it.
#ifndef FBM_VIEWS_SPECTRUM_SPECTRUM_H
#define FBM_VIEWS_SPECTRUM_SPECTRUM_H

#include "dsp/noise/plan.h"
#include "views/pen.h"
#include "views/scene.h"

enum {
  FBM_VIEW_BINS = 256
};

/// All zero at first. Densities are one channel's power in each hertz, at 48 kHz.
typedef struct {
  FbmSumModel model;
  uint32_t layer_count;
  double layers[FBM_MAX_LAYERS][FBM_VIEW_BINS]; // before the filters, like the grains
  double grains[FBM_VIEW_BINS];
  double sum[FBM_VIEW_BINS];   // of the layers
  double heard[FBM_VIEW_BINS]; // layers and grains, filtered
} FbmSpectrumView;

/// Returns the axes: hertz, and dB in each hertz.
FbmGraph fbm_spectrum_view_graph(FbmBox box, const FbmScene* scene);

/// The bins are evenly spaced along the graph.
double fbm_spectrum_view_hz(uint32_t bin);

void fbm_spectrum_view_update(FbmSpectrumView* view, const FbmScene* scene);

/// Returns the density at 1 Hz of the true power law that the layers come closest to.
double fbm_spectrum_view_ideal(const FbmSpectrumView* view, const FbmScene* scene);

/// Draws the spectrum, and divides the area below it by who has the power at each frequency.
void fbm_spectrum_view_draw(const FbmSpectrumView* view, const FbmPen* pen, const FbmGraph* graph);

#endif
