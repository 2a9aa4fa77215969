#include "views/graphs/curves.h"

#include "dsp/filters/filter_pair.h"
#include "ports/synth.h"
#include "views/axes.h"

#define RATE_HZ 48000.0

double fbm_filter_graph_db(const FbmScene* scene, double envelope, double hz)
{
  const float* values = scene->values;
  const FbmFilterMode mode = (FbmFilterMode)values[FBM_SYNTH_FILTER];
  const double octaves = FBM_FILTER_ENV_OCTAVES * envelope * (double)values[FBM_SYNTH_FILTER_ENV];
  const FbmFilterPair pair = fbm_filter_pair_design(
      mode, (double)values[FBM_SYNTH_CUTOFF] * exp2(octaves), values[FBM_SYNTH_RESONANCE],
      mode == FBM_FILTER_OFF ? 0.0F : values[FBM_SYNTH_FILTER_SLOPE], RATE_HZ);
  return 10.0 * log10(fbm_filter_power_gain(&pair.main, hz, RATE_HZ) *
                          fbm_filter_power_gain(&pair.second, hz, RATE_HZ) +
                      1e-12);
}

static void plot(const FbmGraph* graph, const FbmScene* scene, double envelope, double* heights)
{
  for (size_t i = 0; i < FBM_GRAPH_POINTS; ++i) {
    const double hz = fbm_axis_value(graph->x, (double)i / (FBM_GRAPH_POINTS - 1));
    heights[i] = fbm_graph_y(graph, fbm_filter_graph_db(scene, envelope, hz));
  }
}

void fbm_draw_filter(cairo_t* cr, FbmBox box, const FbmScene* scene, uint32_t first_port)
{
  FbmGraph graph = {fbm_graph_room(box), {20.0, 20000.0, true, "Hz"}, {-48.0, 28.0, false, "dB"}};
  graph.box.x += FBM_AXIS_LEFT - 10.0;
  graph.box.width -= FBM_AXIS_LEFT - 10.0;
  fbm_draw_grid(cr, &graph);
  fbm_draw_axis_labels(cr, &graph);
  double curve[FBM_GRAPH_POINTS];
  double floor[FBM_GRAPH_POINTS];
  for (size_t i = 0; i < FBM_GRAPH_POINTS; ++i) {
    floor[i] = fbm_box_bottom(graph.box);
  }
  const FbmBand band = {graph.box.x, fbm_box_right(graph.box), curve, floor, FBM_GRAPH_POINTS};
  const bool is_on = scene->values[first_port] != (float)FBM_FILTER_OFF;
  fbm_draw_within(cr, graph.box);
  plot(&graph, scene, 0.0, curve);
  fbm_draw_shaded_curve(cr, &band, is_on ? FBM_COLOUR_VIOLET : FBM_COLOUR_INACTIVE);
  if (is_on && scene->values[FBM_SYNTH_FILTER_ENV] != 0.0F) {
    const FbmPen pen = fbm_cairo_pen(cr);
    plot(&graph, scene, 1.0, curve);
    fbm_pen_edge(&pen, &band, FBM_COLOUR_SKY, 0.6);
  }
  cairo_restore(cr);
}
