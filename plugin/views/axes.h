// The grid of a graph, at round values, and their labels.
#ifndef FBM_VIEWS_AXES_H
#define FBM_VIEWS_AXES_H

#include "views/text.h"

/// The room that labels need to the left of a graph, and below it.
enum {
  FBM_AXIS_LEFT = 54,
  FBM_AXIS_BELOW = 20
};

/// Draws grid lines within the graph's box. Each axis must rise.
void fbm_draw_grid(cairo_t* cr, const FbmGraph* graph);

/// Draws the values of the grid lines outside the graph's box.
void fbm_draw_axis_labels(cairo_t* cr, const FbmGraph* graph);

#endif
