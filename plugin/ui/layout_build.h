// The first half of a layout: which widgets there are, and in which panels.
#ifndef FBM_UI_LAYOUT_BUILD_H
#define FBM_UI_LAYOUT_BUILD_H

#include "ui/layout.h"

/// Fills an empty layout with widgets and panels that have no place yet.
void fbm_layout_build(FbmWindowLayout* layout, const FbmPlugin* plugin);

#endif
