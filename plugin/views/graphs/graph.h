// The small graphs that stand above some of the Synth's panels.
#ifndef FBM_VIEWS_GRAPHS_GRAPH_H
#define FBM_VIEWS_GRAPHS_GRAPH_H

#include "views/scene.h"
#include "views/text.h"

typedef struct {
  const char* group;
  const char* help;
  uint32_t first_port; // of those that it shows

  /// The box is of FBM_COLOUR_SCREEN.
  void (*draw)(cairo_t* cr, FbmBox box, const FbmScene* scene, uint32_t first_port);
} FbmPanelGraph;

/// Returns null for a group that has none.
const FbmPanelGraph* fbm_panel_graph_of(const char* group);

#endif
