// What the Synth's graphs draw, and what they share. Each is the `draw` of an FbmPanelGraph.
#ifndef FBM_VIEWS_GRAPHS_CURVES_H
#define FBM_VIEWS_GRAPHS_CURVES_H

#include "views/dimming.h"
#include "views/text.h"

enum {
  FBM_GRAPH_POINTS = 256
};

/// `first_port` is an attack, which the decay, the sustain and the release follow.
void fbm_draw_envelope(cairo_t* cr, FbmBox box, const FbmScene* scene, uint32_t first_port);

void fbm_draw_filter(cairo_t* cr, FbmBox box, const FbmScene* scene, uint32_t first_port);

void fbm_draw_lfo(cairo_t* cr, FbmBox box, const FbmScene* scene, uint32_t first_port);

/// `first_port` is a curve's rate, which its H follows.
void fbm_draw_voice_curves(cairo_t* cr, FbmBox box, const FbmScene* scene, uint32_t first_port);

/// Returns the filter's gain for middle C, with its envelope at a level from 0 to 1.
double fbm_filter_graph_db(const FbmScene* scene, double envelope, double hz);

/// Returns the box for a graph that has a line of text below it.
static inline FbmBox fbm_graph_room(FbmBox box)
{
  return (FbmBox){box.x + 12.0, box.y + 12.0, box.width - 24.0, box.height - 34.0};
}

/// A graph is grey while its controls have no effect.
static inline FbmColour fbm_graph_colour(const FbmScene* scene, uint32_t port)
{
  return fbm_dimming_cause(scene, port) ? FBM_COLOUR_INACTIVE : FBM_COLOUR_VIOLET;
}

/// Draws a curve, and shades the band between it and the other.
static inline void fbm_draw_shaded_curve(cairo_t* cr, const FbmBand* band, FbmColour colour)
{
  const FbmPen pen = fbm_cairo_pen(cr);
  fbm_pen_band(&pen, band, colour, 0.22);
  fbm_pen_edge(&pen, band, colour, 1.0);
}

/// Writes a line of text below a graph.
static inline void fbm_draw_caption(cairo_t* cr, FbmBox graph, const char* text)
{
  fbm_draw_text(cr, (FbmBox){graph.x, fbm_box_bottom(graph) + 2.0, graph.width, 18.0}, text,
                (FbmTextStyle){10.0, FBM_COLOUR_FAINT_TEXT, FBM_ALIGN_CENTRE, false});
}

#endif
