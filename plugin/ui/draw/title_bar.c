#include "ui/draw/widget_draw.h"

void fbm_widget_draw_power(const FbmWidgetDraw* draw)
{
  const FbmColour colour = fbm_widget_draw_button(draw);
  const FbmPoint centre = fbm_box_centre(draw->widget->box);
  cairo_arc(draw->cr, centre.x, centre.y + 0.5, 6.0, -0.3 * M_PI, 1.3 * M_PI);
  cairo_move_to(draw->cr, centre.x, centre.y - 7.0);
  cairo_rel_line_to(draw->cr, 0.0, 6.5);
  fbm_widget_draw_stroke(draw, colour, 1.7);
}

void fbm_widget_draw_seed(const FbmWidgetDraw* draw)
{
  const FbmBox box = draw->widget->box;
  const FbmLabel number = fbm_label_number(fbm_scene_seed(&draw->editor->remote.scene), 0, NULL);
  fbm_widget_draw_text(draw, (FbmBox){box.x, box.y, 36.0, box.height}, draw->widget->name.text,
                       FBM_COLOUR_TEXT);
  fbm_widget_draw_value(draw, fbm_label_join(draw->lit ? "" : "auto ", number.text).text,
                        draw->lit ? FBM_COLOUR_BRIGHT : FBM_COLOUR_TEXT);
}

void fbm_widget_draw_die(const FbmWidgetDraw* draw)
{
  static const FbmPoint pips[] = {{-1, -1}, {1, -1}, {0, 0}, {-1, 1}, {1, 1}};
  const FbmPoint centre = fbm_box_centre(draw->widget->box);
  fbm_widget_draw_button(draw);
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
  const FbmColour colour = fbm_widget_draw_button(draw);
  const FbmPoint centre = fbm_box_centre(draw->widget->box);
  cairo_translate(cr, centre.x, centre.y);
  cairo_rotate(cr, draw->lit ? 0.0 : M_PI_4);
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

void fbm_widget_draw_upgrade(const FbmWidgetDraw* draw)
{
  const int32_t version = draw->editor->remote.numbers[FBM_NUMBER_SOUND_VERSION];
  const FbmLabel old = fbm_label_join("Sound version ", fbm_label_number(version, 0, NULL).text);
  fbm_widget_draw_text(draw, draw->widget->box, fbm_label_join(old.text, ": upgrade").text,
                       fbm_widget_draw_button(draw));
}

void fbm_widget_draw_meter(const FbmWidgetDraw* draw)
{
  const FbmReadings* readings = &draw->editor->readings;
  const FbmBox box = draw->widget->box;
  const FbmBox track = {box.x + 66.0, box.y + 9.0, box.width - 76.0, 8.0};
  const double share = 1.0 - readings->peak_db / FBM_METER_FLOOR_DB;
  fbm_draw_text(
      draw->cr, (FbmBox){box.x, box.y, 58.0, box.height},
      fbm_label_number(readings->voices, 0, readings->voices == 1 ? "voice" : "voices").text,
      (FbmTextStyle){FBM_TEXT_SIZE, readings->voices ? FBM_COLOUR_BRIGHT : FBM_COLOUR_FAINT_TEXT,
                     FBM_ALIGN_RIGHT, false});
  fbm_draw_box(draw->cr, track, 0.0, FBM_COLOUR_RAISED);
  fbm_draw_box(draw->cr, (FbmBox){track.x, track.y, share * track.width, track.height}, 0.0,
               FBM_COLOUR_MINT);
  for (int mark = 1; mark < 5; ++mark) { // every 12 dB
    fbm_draw_rule(draw->cr, fbm_box_point(track, mark / 5.0, 0.0),
                  fbm_box_point(track, mark / 5.0, 1.0), FBM_COLOUR_WINDOW);
  }
  fbm_draw_box(draw->cr, (FbmBox){fbm_box_right(track) + 2.0, track.y, 8.0, track.height}, 0.0,
               readings->clip_seconds > 0.0 ? FBM_COLOUR_CORAL : FBM_COLOUR_RAISED);
}
