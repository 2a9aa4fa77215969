// Lays a plot's parts out.
#ifndef FBM_RENDER_PAGE_H
#define FBM_RENDER_PAGE_H

#include "render/plot/survey.h"

#include <cairo.h>

/// Returns the page, in points, with its corner at the origin.
FbmBox fbm_page_box(const FbmJob* job);

/// Returns false without memory. The survey can be drawn once.
bool fbm_page_draw(cairo_t* cr, FbmSurvey* survey);

#endif
