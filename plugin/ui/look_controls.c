#include "ui/look.h"

#include "ui/colours.h"
#include "ui/parts.h"
#include "ui/values.h"

#define TEXT_SIZE 10.5
#define KNOB_RADIUS 18.0
#define FIRST_ANGLE (0.75 * M_PI)
#define SWEEP (1.5 * M_PI)

void fbm_look_text(const FbmLook* look, FbmBox box, const char* text, FbmColour colour)
{
  const FbmTextStyle style = {TEXT_SIZE, fbm_look_colour(look, colour), FBM_ALIGN_CENTRE, false};
  fbm_draw_text(look->cr, fbm_box_inset(box, 1.0, 0.0), text, style);
}

void fbm_look_stroke(const FbmLook* look, FbmColour colour, double width)
{
  fbm_draw_colour(look->cr, fbm_look_colour(look, colour), 1.0);
  cairo_set_line_width(look->cr, width);
  cairo_set_line_cap(look->cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join(look->cr, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke(look->cr);
}

static void draw_entry(const FbmLook* look, FbmBox box)
{
  const FbmEntry* entry = &look->editor->entry;
  const FbmTextStyle style = {TEXT_SIZE, FBM_COLOUR_BRIGHT, FBM_ALIGN_CENTRE, false};
  const FbmBox room = fbm_box_inset(box, 5.0, 0.0);
  const FbmPoint centre = fbm_box_centre(box);
  const double width = fmin(fbm_text_width(look->cr, entry->typed.text, style), room.width);
  fbm_draw_box(look->cr, box, 4.0, look->accent);
  fbm_draw_box(look->cr, fbm_box_inset(box, 1.0, 1.0), 3.0, FBM_COLOUR_SCREEN);
  if (entry->untouched) {
    fbm_draw_box(look->cr,
                 (FbmBox){centre.x - width / 2.0 - 1.0, centre.y - 6.5, width + 2.0, 13.0}, 0.0,
                 fbm_colour_mix(FBM_COLOUR_SCREEN, look->accent, 0.4));
  } else {
    const double x = centre.x + width / 2.0 + 1.0;
    fbm_draw_rule(look->cr, (FbmPoint){x, centre.y - 5.5}, (FbmPoint){x, centre.y + 5.5},
                  look->accent);
  }
  fbm_draw_text(look->cr, room, entry->typed.text, style);
}

void fbm_look_value(const FbmLook* look, const char* text, FbmColour colour)
{
  const FbmBox box = fbm_value_box(look->widget);
  if (look->editor->entry.widget == look->widget) {
    draw_entry(look, box);
    return;
  }
  if (look->hovered || look->widget->kind == FBM_WIDGET_SEED) {
    fbm_draw_box(look->cr, box, 4.0, FBM_COLOUR_SCREEN);
  }
  fbm_look_text(look, box, text, colour);
}

static void draw_name(const FbmLook* look, double width)
{
  const FbmBox box = look->widget->box;
  fbm_look_text(look, (FbmBox){box.x, box.y, width, FBM_CAPTION_HEIGHT}, look->widget->name.text,
                FBM_COLOUR_TEXT);
}

void fbm_look_knob(const FbmLook* look)
{
  cairo_t* cr = look->cr;
  const FbmPort* port = look->widget->port;
  const FbmBox box = fbm_knob_box(look->widget);
  const FbmPoint centre = {fbm_box_centre(box).x, box.y + 40.0};
  const double angle = FIRST_ANGLE + SWEEP * fbm_value_place(port, look->value);
  const double origin = FIRST_ANGLE + (port->min == -port->max ? SWEEP / 2.0 : 0.0);
  cairo_arc(cr, centre.x, centre.y, KNOB_RADIUS, FIRST_ANGLE, FIRST_ANGLE + SWEEP);
  fbm_look_stroke(look, FBM_COLOUR_SCREEN, 3.5);
  cairo_arc(cr, centre.x, centre.y, KNOB_RADIUS, fmin(origin, angle), fmax(origin, angle) + 1e-3);
  fbm_look_stroke(look, look->accent, 3.5);

  const FbmColour cap = fbm_colour_mix(FBM_COLOUR_RAISED, FBM_COLOUR_TEXT, look->hovered * 0.15);
  fbm_draw_dot(cr, centre, KNOB_RADIUS - 5.0, fbm_look_colour(look, cap));
  cairo_move_to(cr, centre.x + 5.0 * cos(angle), centre.y + 5.0 * sin(angle));
  cairo_rel_line_to(cr, 6.0 * cos(angle), 6.0 * sin(angle));
  fbm_look_stroke(look, FBM_COLOUR_BRIGHT, 2.0);

  draw_name(look, box.width);
  fbm_look_value(look, fbm_value_label(port, look->value).text, FBM_COLOUR_BRIGHT);
}

void fbm_look_hurst(const FbmLook* look)
{
  const FbmBox whole = look->widget->box;
  const FbmBox box = {whole.x + FBM_CELL_WIDTH - 3.0, whole.y + 16.0,
                      whole.width - FBM_CELL_WIDTH + 1.0, 48.0};
  const FbmBox swatch = {box.x + 10.0, box.y + 6.0, box.width - 20.0, 6.0};
  fbm_look_knob(look);
  fbm_draw_box(look->cr, (FbmBox){box.x, box.y, box.width, 45.0}, 5.0, FBM_COLOUR_WINDOW);
  fbm_draw_box(look->cr, swatch, 3.0, FBM_COLOUR_RAISED);
  fbm_draw_box(look->cr, fbm_box_inset(swatch, 1.0, 1.0), 2.0,
               fbm_look_colour(look, fbm_noise_colour(look->value)));
  fbm_look_text(look, (FbmBox){box.x + 2.0, box.y + 14.0, box.width - 4.0, 14.0},
                fbm_noise_name(look->value).text, FBM_COLOUR_BRIGHT);
  const double slope = fbm_db_per_octave(look->value);
  const FbmLabel label = fbm_label_number(slope, 1, "dB/oct");
  fbm_look_text(look, (FbmBox){box.x + 2.0, box.y + 28.0, box.width - 4.0, 14.0},
                fbm_label_join(slope >= 0.05 ? "+" : "", label.text).text, FBM_COLOUR_FAINT_TEXT);
}

static void draw_choices(const FbmLook* look)
{
  const FbmPort* port = look->widget->port;
  for (uint32_t i = 0; port->choices[i].label; ++i) {
    const FbmBox box = fbm_choice_box(&look->editor->layout, look->widget, i);
    const bool chosen = port->choices[i].value == look->value;
    if (chosen || (look->hovered && look->editor->hovered_choice == (int32_t)i)) {
      fbm_draw_box(look->cr, box, 4.0,
                   fbm_look_colour(look, chosen ? look->accent : FBM_COLOUR_RAISED));
    }
    fbm_look_text(look, box, port->choices[i].label, chosen ? FBM_COLOUR_SCREEN : FBM_COLOUR_TEXT);
  }
}

void fbm_look_list(const FbmLook* look)
{
  FbmBox well = fbm_choice_box(&look->editor->layout, look->widget, 0);
  if (well.y >= look->widget->box.y + FBM_CAPTION_HEIGHT) {
    draw_name(look, look->widget->box.width);
  }
  well.height *= fbm_choice_count(look->widget->port);
  fbm_draw_box(look->cr, well, 4.0, FBM_COLOUR_WINDOW);
  draw_choices(look);
}

void fbm_look_menu(const FbmLook* look)
{
  const FbmBox whole = look->widget->box;
  const FbmBox box = {whole.x + 2.0, whole.y + 28.0, whole.width - 4.0, 24.0};
  draw_name(look, whole.width);
  fbm_draw_box(look->cr, box, 4.0, look->hovered ? FBM_COLOUR_RAISED : FBM_COLOUR_WINDOW);
  fbm_look_text(look, (FbmBox){box.x + 2.0, box.y, box.width - 15.0, box.height},
                fbm_value_label(look->widget->port, look->value).text, FBM_COLOUR_BRIGHT);
  cairo_move_to(look->cr, fbm_box_right(box) - 11.5, box.y + 10.5);
  cairo_rel_line_to(look->cr, 3.0, 3.0);
  cairo_rel_line_to(look->cr, 3.0, -3.0);
  fbm_look_stroke(look, look->accent, 1.5);
}

void fbm_look_open_menu(const FbmLook* look)
{
  const FbmBox box = fbm_menu_box(&look->editor->layout, look->widget);
  fbm_draw_box(look->cr, box, 0.0, FBM_COLOUR_FAINT_TEXT);
  fbm_draw_box(look->cr, fbm_box_inset(box, 1.0, 1.0), 0.0, FBM_COLOUR_WINDOW);
  draw_choices(look);
}

void fbm_look_switch(const FbmLook* look)
{
  const FbmBox whole = look->widget->box;
  const FbmBox track = {fbm_box_centre(whole).x - 17.0, whole.y + 31.0, 34.0, 18.0};
  const bool on = look->value > 0.0F;
  draw_name(look, whole.width);
  fbm_draw_box(look->cr, track, 9.0, fbm_look_colour(look, on ? look->accent : FBM_COLOUR_SCREEN));
  const FbmColour off_colour = look->hovered ? FBM_COLOUR_BRIGHT : FBM_COLOUR_FAINT_TEXT;
  fbm_draw_dot(look->cr, (FbmPoint){track.x + (on ? 25.0 : 9.0), track.y + 9.0}, 6.0,
               fbm_look_colour(look, on ? FBM_COLOUR_SCREEN : off_colour));
  const double y = fbm_box_bottom(whole) - FBM_CAPTION_HEIGHT - 0.5;
  fbm_look_text(look, (FbmBox){whole.x, y, whole.width, FBM_CAPTION_HEIGHT},
                fbm_value_label(look->widget->port, look->value).text, FBM_COLOUR_BRIGHT);
}
