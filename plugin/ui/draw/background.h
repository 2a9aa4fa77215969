// What lies behind the widgets, and changes only with the page: the title and the panels.
#ifndef FBM_UI_DRAW_BACKGROUND_H
#define FBM_UI_DRAW_BACKGROUND_H

#include "ui/editor.h"

void fbm_draw_background(const FbmEditor* editor, cairo_t* cr);

#endif
