#include "ui/look.h"

// Draws a button's ground, and returns the colour for its sign.
static FbmColour draw_button(const FbmLook* look, bool lit)
{
  const FbmColour ground = look->hovered ? FBM_COLOUR_RAISED : FBM_COLOUR_PANEL;
  fbm_draw_box(look->cr, look->widget->box, 5.0, fbm_colour_mix(ground, look->accent, lit * 0.18));
  return lit ? look->accent : FBM_COLOUR_FAINT_TEXT;
}

static bool is_pinned(const FbmLook* look)
{
  return fbm_scene_value(&look->editor->scene, "seed") > 0.0;
}

void fbm_look_power(const FbmLook* look)
{
  const FbmColour colour = draw_button(look, look->value > 0.0F);
  const FbmPoint centre = fbm_box_centre(look->widget->box);
  cairo_arc(look->cr, centre.x, centre.y + 0.5, 6.0, -0.3 * M_PI, 1.3 * M_PI);
  cairo_move_to(look->cr, centre.x, centre.y - 7.0);
  cairo_rel_line_to(look->cr, 0.0, 6.5);
  fbm_look_stroke(look, colour, 1.7);
}

void fbm_look_seed(const FbmLook* look)
{
  const FbmBox box = look->widget->box;
  const FbmLabel number = fbm_label_number(fbm_scene_seed(&look->editor->scene), 0, NULL);
  fbm_look_text(look, (FbmBox){box.x, box.y, 36.0, box.height}, look->widget->name.text,
                FBM_COLOUR_TEXT);
  fbm_look_value(look, fbm_label_join(is_pinned(look) ? "" : "auto ", number.text).text,
                 is_pinned(look) ? FBM_COLOUR_BRIGHT : FBM_COLOUR_TEXT);
}

void fbm_look_die(const FbmLook* look)
{
  static const FbmPoint pips[] = {{-1, -1}, {1, -1}, {0, 0}, {-1, 1}, {1, 1}};
  const FbmPoint centre = fbm_box_centre(look->widget->box);
  draw_button(look, false);
  fbm_draw_box(look->cr, fbm_box_inset(look->widget->box, 5.0, 5.0), 3.5,
               fbm_look_colour(look, FBM_COLOUR_TEXT));
  for (size_t i = 0; i < sizeof(pips) / sizeof(pips[0]); ++i) {
    fbm_draw_dot(look->cr, (FbmPoint){centre.x + 3.8 * pips[i].x, centre.y + 3.8 * pips[i].y}, 1.5,
                 FBM_COLOUR_SCREEN);
  }
}

void fbm_look_pin(const FbmLook* look)
{
  static const FbmPoint head[] = {{-3.5, -7.5}, {3.5, -7.5}, {2.2, -6},    {2.2, -1.5},
                                  {5, 2},       {-5, 2},     {-2.2, -1.5}, {-2.2, -6}};
  cairo_t* cr = look->cr;
  const FbmColour colour = draw_button(look, is_pinned(look));
  const FbmPoint centre = fbm_box_centre(look->widget->box);
  cairo_translate(cr, centre.x, centre.y);
  cairo_rotate(cr, is_pinned(look) ? 0.0 : M_PI_4);
  for (size_t i = 0; i < sizeof(head) / sizeof(head[0]); ++i) {
    cairo_line_to(cr, head[i].x, head[i].y);
  }
  cairo_close_path(cr);
  fbm_draw_colour(cr, fbm_look_colour(look, colour), 1.0);
  cairo_fill_preserve(cr);
  cairo_move_to(cr, 0.0, 2.0);
  cairo_line_to(cr, 0.0, 8.0);
  fbm_look_stroke(look, colour, 1.3);
}

void fbm_look_chip(const FbmLook* look)
{
  const FbmColour colour = draw_button(look, look->value > 0.0F);
  fbm_look_text(look, look->widget->box, look->widget->name.text, colour);
}
