// The title bar and the toolbar.
#ifndef FBM_UI_LAYOUT_BARS_H
#define FBM_UI_LAYOUT_BARS_H

#include "ui/layout.h"

#define FBM_MARGIN 10.0 // between the window's edge and anything in it
#define FBM_BARS_HEIGHT 78.0

/// Adds the bars' widgets, with their boxes.
void fbm_layout_add_bars(FbmWindowLayout* layout, const FbmPlugin* plugin);

#endif
