// Lays a plot's parts out.
#ifndef FBM_RENDER_PAGE_H
#define FBM_RENDER_PAGE_H

#include "render/plot/plot_data.h"

#include <cairo.h>

/// Returns the page, in points, with its corner at the origin.
FbmBox fbm_page_box(const FbmJob* job);

/// Returns false without memory. Drawing changes the data, so it can be drawn only once.
bool fbm_page_draw(cairo_t* cr, FbmPlotData* data);

#endif
