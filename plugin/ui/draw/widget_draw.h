// How each kind of widget is drawn.
#ifndef FBM_UI_DRAW_WIDGET_DRAW_H
#define FBM_UI_DRAW_WIDGET_DRAW_H

#include "ui/editor.h"
#include "views/modulation_range.h"

#define FBM_TEXT_SIZE 10.5

/// A widget about to be drawn, on a box that is already cleared.
typedef struct {
  cairo_t* cr;
  const FbmEditor* editor;
  const FbmWidget* widget;
  float value;
  FbmColour accent;
  bool hovered;
  bool dimmed;
  bool lit;
  FbmModulationRange modulation; // of the routes that move a knob
} FbmWidgetDraw;

/// Returns a colour as it is, or faded if the widget has no effect.
static inline FbmColour fbm_widget_draw_colour(const FbmWidgetDraw* draw, FbmColour colour)
{
  return draw->dimmed ? fbm_colour_mix(colour, FBM_COLOUR_PANEL, 0.62) : colour;
}

/// Draws text in the middle of a box.
void fbm_widget_draw_text(const FbmWidgetDraw* draw, FbmBox box, const char* text,
                          FbmColour colour);

/// Draws a value in its box, or what is being typed there.
void fbm_widget_draw_value(const FbmWidgetDraw* draw, const char* text, FbmColour colour);

/// Draws a field with its selection or its cursor.
void fbm_widget_draw_field(const FbmWidgetDraw* draw, FbmBox box, const FbmTextField* field,
                           FbmAlign align);

/// Fills a button's box, and returns the colour for its icon or its name.
FbmColour fbm_widget_draw_button(const FbmWidgetDraw* draw);

/// Draws the arrow of something that opens, at the right of a box.
void fbm_widget_draw_chevron(const FbmWidgetDraw* draw, FbmBox box);

/// Strokes the current path with round ends.
void fbm_widget_draw_stroke(const FbmWidgetDraw* draw, FbmColour colour, double width);

void fbm_widget_draw_knob(const FbmWidgetDraw* draw);
void fbm_widget_draw_hurst(const FbmWidgetDraw* draw);
void fbm_widget_draw_list(const FbmWidgetDraw* draw);
void fbm_widget_draw_menu(const FbmWidgetDraw* draw);
void fbm_widget_draw_open_menu(const FbmWidgetDraw* draw);
void fbm_widget_draw_switch(const FbmWidgetDraw* draw);
void fbm_widget_draw_slider(const FbmWidgetDraw* draw);

void fbm_widget_draw_power(const FbmWidgetDraw* draw);
void fbm_widget_draw_seed(const FbmWidgetDraw* draw);
void fbm_widget_draw_die(const FbmWidgetDraw* draw);
void fbm_widget_draw_pin(const FbmWidgetDraw* draw);
void fbm_widget_draw_upgrade(const FbmWidgetDraw* draw);
void fbm_widget_draw_meter(const FbmWidgetDraw* draw);

void fbm_widget_draw_named_button(const FbmWidgetDraw* draw);
void fbm_widget_draw_previous_or_next(const FbmWidgetDraw* draw);
void fbm_widget_draw_preset(const FbmWidgetDraw* draw);
void fbm_widget_draw_undo_or_redo(const FbmWidgetDraw* draw);
void fbm_widget_draw_copy(const FbmWidgetDraw* draw);
void fbm_widget_draw_learn_status(const FbmWidgetDraw* draw);

void fbm_widget_draw_browser(const FbmWidgetDraw* draw);
void fbm_widget_draw_graph(const FbmWidgetDraw* draw);
void fbm_widget_draw_help(const FbmWidgetDraw* draw);

#endif
