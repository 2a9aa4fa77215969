// The second half of a layout: the box of each panel and widget.
#ifndef FBM_UI_LAYOUT_PLACE_H
#define FBM_UI_LAYOUT_PLACE_H

#include "ui/layout.h"

/// Lays a window out at its natural size.
void fbm_layout_init(FbmWindowLayout* layout, const FbmPlugin* plugin);

/// Spreads it over a size no less than the natural one.
void fbm_layout_stretch(FbmWindowLayout* layout, double width, double height);

#endif
