#include "ui/draw/widget_draw.h"

// Draws a button's ground, and returns the colour for its sign.
static FbmColour draw_button(const FbmWidgetDraw* draw, bool lit)
{
  const FbmColour ground = draw->hovered ? FBM_COLOUR_RAISED : FBM_COLOUR_PANEL;
  fbm_draw_box(draw->cr, draw->widget->box, 5.0, fbm_colour_mix(ground, draw->accent, lit * 0.18));
  return lit ? draw->accent : FBM_COLOUR_FAINT_TEXT;
}

static bool is_pinned(const FbmWidgetDraw* draw)
{
  return fbm_scene_value(&draw->editor->scene, "seed") > 0.0;
}

void fbm_widget_draw_power(const FbmWidgetDraw* draw)
{
  const FbmColour colour = draw_button(draw, draw->value > 0.0F);
  const FbmPoint centre = fbm_box_centre(draw->widget->box);
  cairo_arc(draw->cr, centre.x, centre.y + 0.5, 6.0, -0.3 * M_PI, 1.3 * M_PI);
  cairo_move_to(draw->cr, centre.x, centre.y - 7.0);
  cairo_rel_line_to(draw->cr, 0.0, 6.5);
  fbm_widget_draw_stroke(draw, colour, 1.7);
}

void fbm_widget_draw_seed(const FbmWidgetDraw* draw)
{
  const FbmBox box = draw->widget->box;
  const FbmLabel number = fbm_label_number(fbm_scene_seed(&draw->editor->scene), 0, NULL);
  fbm_widget_draw_text(draw, (FbmBox){box.x, box.y, 36.0, box.height}, draw->widget->name.text,
                       FBM_COLOUR_TEXT);
  fbm_widget_draw_value(draw, fbm_label_join(is_pinned(draw) ? "" : "auto ", number.text).text,
                        is_pinned(draw) ? FBM_COLOUR_BRIGHT : FBM_COLOUR_TEXT);
}

void fbm_widget_draw_die(const FbmWidgetDraw* draw)
{
  static const FbmPoint pips[] = {{-1, -1}, {1, -1}, {0, 0}, {-1, 1}, {1, 1}};
  const FbmPoint centre = fbm_box_centre(draw->widget->box);
  draw_button(draw, false);
  fbm_draw_box(draw->cr, fbm_box_inset(draw->widget->box, 5.0, 5.0), 3.5,
               fbm_widget_draw_colour(draw, FBM_COLOUR_TEXT));
  for (size_t i = 0; i < sizeof(pips) / sizeof(pips[0]); ++i) {
    fbm_draw_dot(draw->cr, (FbmPoint){centre.x + 3.8 * pips[i].x, centre.y + 3.8 * pips[i].y}, 1.5,
                 FBM_COLOUR_SCREEN);
  }
}

void fbm_widget_draw_pin(const FbmWidgetDraw* draw)
{
  static const FbmPoint head[] = {{-3.5, -7.5}, {3.5, -7.5}, {2.2, -6},    {2.2, -1.5},
                                  {5, 2},       {-5, 2},     {-2.2, -1.5}, {-2.2, -6}};
  cairo_t* cr = draw->cr;
  const FbmColour colour = draw_button(draw, is_pinned(draw));
  const FbmPoint centre = fbm_box_centre(draw->widget->box);
  cairo_translate(cr, centre.x, centre.y);
  cairo_rotate(cr, is_pinned(draw) ? 0.0 : M_PI_4);
  for (size_t i = 0; i < sizeof(head) / sizeof(head[0]); ++i) {
    cairo_line_to(cr, head[i].x, head[i].y);
  }
  cairo_close_path(cr);
  fbm_draw_colour(cr, fbm_widget_draw_colour(draw, colour), 1.0);
  cairo_fill_preserve(cr);
  cairo_move_to(cr, 0.0, 2.0);
  cairo_line_to(cr, 0.0, 8.0);
  fbm_widget_draw_stroke(draw, colour, 1.3);
}

void fbm_widget_draw_toggle_button(const FbmWidgetDraw* draw)
{
  const FbmColour colour = draw_button(draw, draw->value > 0.0F);
  fbm_widget_draw_text(draw, draw->widget->box, draw->widget->name.text, colour);
}
