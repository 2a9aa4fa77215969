#include "render/plot/panels.h"

#include "views/axes.h"

FbmBox fbm_panel_begin(cairo_t* cr, FbmBox box, const char* heading)
{
  const FbmBox graph = {box.x + FBM_AXIS_LEFT, box.y + FBM_HEADING_HEIGHT,
                        box.width - FBM_AXIS_LEFT,
                        box.height - FBM_HEADING_HEIGHT - FBM_AXIS_BELOW};
  fbm_draw_heading(cr, graph, heading);
  fbm_draw_box(cr, graph, 0.0, FBM_COLOUR_SCREEN);
  return graph;
}

void fbm_panel_axes(cairo_t* cr, const FbmGraph* graph)
{
  fbm_draw_grid(cr, graph);
  fbm_draw_axis_labels(cr, graph);
}

void fbm_panel_note(cairo_t* cr, FbmBox graph, int line, const char* text, FbmColour colour,
                    bool is_left)
{
  fbm_draw_text(cr, (FbmBox){graph.x + 10.0, graph.y + 4.0 + 16.0 * line, graph.width - 20.0, 16.0},
                text,
                (FbmTextStyle){10.5, colour, is_left ? FBM_ALIGN_LEFT : FBM_ALIGN_RIGHT, false});
}
