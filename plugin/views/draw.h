// Shapes on any cairo context that is not rotated. Lines and bands suit a dark, opaque background.
#ifndef FBM_VIEWS_DRAW_H
#define FBM_VIEWS_DRAW_H

#include "views/pen.h"

#include <cairo.h>

void fbm_draw_colour(cairo_t* cr, FbmColour colour, double opacity);

/// Fills a box whose corners have this radius, which may be 0.
void fbm_draw_box(cairo_t* cr, FbmBox box, double radius, FbmColour colour);

/// Draws a thin line just inside such a box.
void fbm_draw_outline(cairo_t* cr, FbmBox box, double radius, FbmColour colour);

void fbm_draw_dot(cairo_t* cr, FbmPoint centre, double radius, FbmColour colour);

/// Draws a thin, sharp line that is horizontal or vertical.
void fbm_draw_rule(cairo_t* cr, FbmPoint from, FbmPoint to, FbmColour colour);

/// Saves the context and clips to the nearest whole pixels. End with cairo_restore().
void fbm_draw_within(cairo_t* cr, FbmBox box);

/// Joins the points. One that is not finite leaves a gap.
void fbm_draw_line(cairo_t* cr, const FbmPoint* points, size_t count, FbmColour colour,
                   double width);

void fbm_draw_dashes(cairo_t* cr, FbmPoint from, FbmPoint to, FbmColour colour);

/// The band's heights must be finite.
void fbm_draw_band(cairo_t* cr, const FbmBand* band, FbmColour colour, double opacity);

/// Returns a pen that draws with fbm_draw_line() and fbm_draw_band().
FbmPen fbm_cairo_pen(cairo_t* cr);

/// Stretches rows of colours, the top one first, over a box.
void fbm_draw_image(cairo_t* cr, FbmBox box, FbmColour* colours, int columns, int rows);

#endif
