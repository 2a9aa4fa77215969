// How each kind of widget is drawn.
#ifndef FBM_UI_LOOK_H
#define FBM_UI_LOOK_H

#include "ui/editor.h"

/// A widget about to be drawn, on a box that is already cleared.
typedef struct {
  cairo_t* cr;
  const FbmEditor* editor;
  const FbmWidget* widget;
  float value;
  FbmColour accent;
  bool hovered;
  bool dimmed;
} FbmLook;

/// Returns a colour as it is, or faded if the widget has no effect.
static inline FbmColour fbm_look_colour(const FbmLook* look, FbmColour colour)
{
  return look->dimmed ? fbm_colour_mix(colour, FBM_COLOUR_PANEL, 0.62) : colour;
}

/// Draws text in the middle of a box.
void fbm_look_text(const FbmLook* look, FbmBox box, const char* text, FbmColour colour);

/// Draws a value in its box, or what is being typed there.
void fbm_look_value(const FbmLook* look, const char* text, FbmColour colour);

/// Strokes the current path with round ends.
void fbm_look_stroke(const FbmLook* look, FbmColour colour, double width);

void fbm_look_knob(const FbmLook* look);
void fbm_look_hurst(const FbmLook* look);
void fbm_look_list(const FbmLook* look);
void fbm_look_menu(const FbmLook* look);
void fbm_look_open_menu(const FbmLook* look);
void fbm_look_switch(const FbmLook* look);

void fbm_look_power(const FbmLook* look);
void fbm_look_seed(const FbmLook* look);
void fbm_look_die(const FbmLook* look);
void fbm_look_pin(const FbmLook* look);
void fbm_look_chip(const FbmLook* look);

void fbm_look_hint(const FbmLook* look);

#endif
