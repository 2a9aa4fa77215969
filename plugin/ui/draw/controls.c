#include "ui/draw/widget_draw.h"

#include "ui/noise_colours.h"
#include "ui/parts.h"
#include "ui/values.h"

#define KNOB_RADIUS 18.0
#define FIRST_ANGLE (0.75 * M_PI)
#define SWEEP (1.5 * M_PI)

static void draw_name(const FbmWidgetDraw* draw, double width)
{
  const FbmBox box = draw->widget->box;
  fbm_widget_draw_text(draw, (FbmBox){box.x, box.y, width, FBM_CAPTION_HEIGHT},
                       draw->widget->name.text, FBM_COLOUR_TEXT);
}

// The ring outside a knob covers the values that the routes can give it.
static void draw_modulation_range(const FbmWidgetDraw* draw, FbmPoint centre)
{
  const FbmPort* port = draw->widget->port;
  const double low = FIRST_ANGLE + SWEEP * fbm_value_position(port, draw->modulation.low);
  const double high = FIRST_ANGLE + SWEEP * fbm_value_position(port, draw->modulation.high);
  cairo_arc(draw->cr, centre.x, centre.y, KNOB_RADIUS + 4.5, low, high + 1e-3);
  fbm_widget_draw_stroke(draw, FBM_COLOUR_MINT, 2.2);
}

void fbm_widget_draw_knob(const FbmWidgetDraw* draw)
{
  cairo_t* cr = draw->cr;
  const FbmPort* port = draw->widget->port;
  const FbmBox box = fbm_knob_box(draw->widget);
  const FbmPoint centre = {fbm_box_centre(box).x, box.y + 40.0};
  const double angle = FIRST_ANGLE + SWEEP * fbm_value_position(port, draw->value);
  const double origin = FIRST_ANGLE + (port->min == -port->max ? SWEEP / 2.0 : 0.0);
  cairo_arc(cr, centre.x, centre.y, KNOB_RADIUS, FIRST_ANGLE, FIRST_ANGLE + SWEEP);
  fbm_widget_draw_stroke(draw, FBM_COLOUR_SCREEN, 3.5);
  cairo_arc(cr, centre.x, centre.y, KNOB_RADIUS, fmin(origin, angle), fmax(origin, angle) + 1e-3);
  fbm_widget_draw_stroke(draw, draw->accent, 3.5);
  if (draw->modulation.is_moved) {
    draw_modulation_range(draw, centre);
  }

  const FbmColour cap = fbm_colour_mix(FBM_COLOUR_RAISED, FBM_COLOUR_TEXT, draw->hovered * 0.15);
  fbm_draw_dot(cr, centre, KNOB_RADIUS - 5.0, fbm_widget_draw_colour(draw, cap));
  cairo_move_to(cr, centre.x + 5.0 * cos(angle), centre.y + 5.0 * sin(angle));
  cairo_rel_line_to(cr, 6.0 * cos(angle), 6.0 * sin(angle));
  fbm_widget_draw_stroke(draw, FBM_COLOUR_BRIGHT, 2.0);

  draw_name(draw, box.width);
  fbm_widget_draw_value(draw, fbm_value_label(port, draw->value).text, FBM_COLOUR_BRIGHT);
}

void fbm_widget_draw_hurst(const FbmWidgetDraw* draw)
{
  const FbmBox whole = draw->widget->box;
  const FbmBox box = {whole.x + FBM_CELL_WIDTH - 3.0, whole.y + 16.0,
                      whole.width - FBM_CELL_WIDTH + 1.0, 48.0};
  const FbmBox swatch = {box.x + 10.0, box.y + 6.0, box.width - 20.0, 6.0};
  fbm_widget_draw_knob(draw);
  fbm_draw_box(draw->cr, (FbmBox){box.x, box.y, box.width, 45.0}, 5.0, FBM_COLOUR_WINDOW);
  fbm_draw_box(draw->cr, swatch, 3.0, FBM_COLOUR_RAISED);
  fbm_draw_box(draw->cr, fbm_box_inset(swatch, 1.0, 1.0), 2.0,
               fbm_widget_draw_colour(draw, fbm_noise_colour(draw->value)));
  fbm_widget_draw_text(draw, (FbmBox){box.x + 2.0, box.y + 14.0, box.width - 4.0, 14.0},
                       fbm_noise_name(draw->value).text, FBM_COLOUR_BRIGHT);
  const double slope = fbm_db_per_octave(draw->value);
  const FbmLabel label = fbm_label_number(slope, 1, "dB/oct");
  fbm_widget_draw_text(draw, (FbmBox){box.x + 2.0, box.y + 28.0, box.width - 4.0, 14.0},
                       fbm_label_join(slope >= 0.05 ? "+" : "", label.text).text,
                       FBM_COLOUR_FAINT_TEXT);
}

static void draw_choices(const FbmWidgetDraw* draw)
{
  const FbmPort* port = draw->widget->port;
  for (uint32_t i = 0; port->choices[i].label; ++i) {
    const FbmBox box = fbm_choice_box(&draw->editor->layout, draw->widget, i);
    const bool chosen = port->choices[i].value == draw->value;
    if (chosen || (draw->hovered && draw->editor->hovered_choice == (int32_t)i)) {
      fbm_draw_box(draw->cr, box, 4.0,
                   fbm_widget_draw_colour(draw, chosen ? draw->accent : FBM_COLOUR_RAISED));
    }
    fbm_widget_draw_text(draw, box, port->choices[i].label,
                         chosen ? FBM_COLOUR_SCREEN : FBM_COLOUR_TEXT);
  }
}

void fbm_widget_draw_list(const FbmWidgetDraw* draw)
{
  FbmBox well = fbm_choice_box(&draw->editor->layout, draw->widget, 0);
  if (well.y >= draw->widget->box.y + FBM_CAPTION_HEIGHT) {
    draw_name(draw, draw->widget->box.width);
  }
  well.height *= fbm_choice_count(draw->widget->port);
  fbm_draw_box(draw->cr, well, 4.0, FBM_COLOUR_WINDOW);
  draw_choices(draw);
}

void fbm_widget_draw_menu(const FbmWidgetDraw* draw)
{
  const FbmBox whole = draw->widget->box;
  const bool has_name = draw->widget->kind == FBM_WIDGET_MENU;
  const FbmBox box = {whole.x + 2.0, whole.y + (has_name ? 28.0 : 1.0), whole.width - 4.0, 24.0};
  if (has_name) {
    draw_name(draw, whole.width);
  }
  fbm_draw_box(draw->cr, box, 4.0, draw->hovered ? FBM_COLOUR_RAISED : FBM_COLOUR_WINDOW);
  fbm_widget_draw_text(draw, (FbmBox){box.x + 2.0, box.y, box.width - 15.0, box.height},
                       fbm_value_label(draw->widget->port, draw->value).text, FBM_COLOUR_BRIGHT);
  fbm_widget_draw_chevron(draw, box);
}

void fbm_widget_draw_slider(const FbmWidgetDraw* draw)
{
  const FbmBox whole = draw->widget->box;
  const FbmPort* port = draw->widget->port;
  const FbmBox track = {whole.x + 8.0, fbm_box_centre(whole).y - 2.0,
                        fbm_value_box(draw->widget).x - whole.x - 16.0, 4.0};
  const double zero = fbm_box_centre(track).x;
  const double x = track.x + track.width * fbm_value_position(port, draw->value);
  fbm_draw_box(draw->cr, track, 2.0, FBM_COLOUR_SCREEN);
  fbm_draw_box(draw->cr, (FbmBox){fmin(zero, x), track.y, fabs(x - zero), track.height}, 0.0,
               fbm_widget_draw_colour(draw, FBM_COLOUR_MINT));
  fbm_draw_dot(draw->cr, (FbmPoint){x, track.y + 2.0}, 5.0,
               fbm_widget_draw_colour(draw, draw->hovered ? FBM_COLOUR_BRIGHT : FBM_COLOUR_TEXT));
  fbm_widget_draw_value(draw, fbm_value_label(port, draw->value).text, FBM_COLOUR_BRIGHT);
}

void fbm_widget_draw_open_menu(const FbmWidgetDraw* draw)
{
  const FbmBox box = fbm_menu_box(&draw->editor->layout, draw->widget);
  fbm_draw_box(draw->cr, box, 0.0, FBM_COLOUR_FAINT_TEXT);
  fbm_draw_box(draw->cr, fbm_box_inset(box, 1.0, 1.0), 0.0, FBM_COLOUR_WINDOW);
  draw_choices(draw);
}

void fbm_widget_draw_switch(const FbmWidgetDraw* draw)
{
  const FbmBox whole = draw->widget->box;
  const FbmBox track = {fbm_box_centre(whole).x - 17.0, whole.y + 31.0, 34.0, 18.0};
  const bool on = draw->value > 0.0F;
  draw_name(draw, whole.width);
  fbm_draw_box(draw->cr, track, 9.0,
               fbm_widget_draw_colour(draw, on ? draw->accent : FBM_COLOUR_SCREEN));
  const FbmColour off_colour = draw->hovered ? FBM_COLOUR_BRIGHT : FBM_COLOUR_FAINT_TEXT;
  fbm_draw_dot(draw->cr, (FbmPoint){track.x + (on ? 25.0 : 9.0), track.y + 9.0}, 6.0,
               fbm_widget_draw_colour(draw, on ? FBM_COLOUR_SCREEN : off_colour));
  const double y = fbm_box_bottom(whole) - FBM_CAPTION_HEIGHT - 0.5;
  fbm_widget_draw_text(draw, (FbmBox){whole.x, y, whole.width, FBM_CAPTION_HEIGHT},
                       fbm_value_label(draw->widget->port, draw->value).text, FBM_COLOUR_BRIGHT);
}
