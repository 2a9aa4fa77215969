// What several kinds of widget are made of, and the two that only show something.
#include "ui/draw/widget_draw.h"

#include "ui/help.h"
#include "ui/parts.h"
#include "views/graphs/graph.h"

void fbm_widget_draw_text(const FbmWidgetDraw* draw, FbmBox box, const char* text, FbmColour colour)
{
  const FbmTextStyle style = {FBM_TEXT_SIZE, fbm_widget_draw_colour(draw, colour), FBM_ALIGN_CENTRE,
                              false};
  fbm_draw_text(draw->cr, fbm_box_inset(box, 1.0, 0.0), text, style);
}

void fbm_widget_draw_stroke(const FbmWidgetDraw* draw, FbmColour colour, double width)
{
  fbm_draw_colour(draw->cr, fbm_widget_draw_colour(draw, colour), 1.0);
  cairo_set_line_width(draw->cr, width);
  cairo_set_line_cap(draw->cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join(draw->cr, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke(draw->cr);
}

void fbm_widget_draw_field(const FbmWidgetDraw* draw, FbmBox box, const FbmTextField* field,
                           FbmAlign align)
{
  const FbmTextStyle style = {FBM_TEXT_SIZE, FBM_COLOUR_BRIGHT, align, false};
  const FbmBox room = fbm_box_inset(box, align == FBM_ALIGN_LEFT ? 9.0 : 4.0, 0.0);
  const FbmPoint centre = fbm_box_centre(box);
  const double width = fmin(fbm_text_width(draw->cr, field->text, style), room.width);
  const double left = align == FBM_ALIGN_LEFT ? room.x : centre.x - width / 2.0;
  fbm_draw_box(draw->cr, box, 4.0, draw->accent);
  fbm_draw_box(draw->cr, fbm_box_inset(box, 1.0, 1.0), 3.0, FBM_COLOUR_SCREEN);
  if (field->selected) {
    fbm_draw_box(draw->cr, (FbmBox){left - 1.0, centre.y - 6.5, width + 2.0, 13.0}, 0.0,
                 fbm_colour_mix(FBM_COLOUR_SCREEN, draw->accent, 0.4));
  } else {
    const double x = left + width + 1.0;
    fbm_draw_rule(draw->cr, (FbmPoint){x, centre.y - 5.5}, (FbmPoint){x, centre.y + 5.5},
                  draw->accent);
  }
  fbm_draw_cut_text(draw->cr, room, field->text, style, true);
}

void fbm_widget_draw_value(const FbmWidgetDraw* draw, const char* text, FbmColour colour)
{
  const FbmBox box = fbm_value_box(draw->widget);
  if (draw->editor->entry.widget == draw->widget) {
    fbm_widget_draw_field(draw, box, &draw->editor->entry.field, FBM_ALIGN_CENTRE);
    return;
  }
  if (draw->hovered || draw->widget->kind == FBM_WIDGET_SEED) {
    fbm_draw_box(draw->cr, box, 4.0, FBM_COLOUR_SCREEN);
  }
  fbm_widget_draw_text(draw, box, text, colour);
}

FbmColour fbm_widget_draw_button(const FbmWidgetDraw* draw)
{
  const FbmColour plain = draw->hovered ? FBM_COLOUR_RAISED : FBM_COLOUR_PANEL;
  fbm_draw_box(draw->cr, draw->widget->box, 5.0,
               fbm_colour_mix(plain, draw->accent, draw->lit * 0.18));
  return draw->lit ? draw->accent : FBM_COLOUR_TEXT;
}

void fbm_widget_draw_chevron(const FbmWidgetDraw* draw, FbmBox box)
{
  cairo_move_to(draw->cr, fbm_box_right(box) - 12.5, fbm_box_centre(box).y - 1.5);
  cairo_rel_line_to(draw->cr, 3.0, 3.0);
  cairo_rel_line_to(draw->cr, 3.0, -3.0);
  fbm_widget_draw_stroke(draw, draw->accent, 1.5);
}

void fbm_widget_draw_graph(const FbmWidgetDraw* draw)
{
  const FbmPanelGraph* graph =
      fbm_panel_graph_of(draw->editor->layout.panels[draw->widget->index].title);
  fbm_draw_box(draw->cr, draw->widget->box, 7.0, FBM_COLOUR_SCREEN);
  graph->draw(draw->cr, draw->widget->box, &draw->editor->remote.scene, graph->first_port);
}

void fbm_widget_draw_help(const FbmWidgetDraw* draw)
{
  const FbmHelp help = fbm_help(draw->editor);
  FbmBox box = fbm_box_inset(draw->widget->box, 4.0, 0.0);
  if (help.subject) {
    const FbmTextStyle style = {.size = 11.0, .colour = draw->accent, .bold = true};
    const double width = fbm_draw_text(draw->cr, box, help.subject, style) + 10.0;
    box.x += width;
    box.width -= width;
  }
  // A long line is set smaller, and one that is longer still keeps its end, which gives the cause.
  FbmTextStyle style = {.size = 11.0, .colour = help.colour};
  while (style.size > 9.0 && fbm_text_width(draw->cr, help.text, style) > box.width) {
    style.size -= 0.5;
  }
  fbm_draw_cut_text(draw->cr, box, help.text, style, help.colour == FBM_COLOUR_CORAL);
}
