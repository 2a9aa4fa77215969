#include "ui/draw/widget_draw.h"

#include "ports/learning.h"
#include "ui/widget_state.h"

void fbm_widget_draw_named_button(const FbmWidgetDraw* draw)
{
  fbm_widget_draw_text(draw, draw->widget->box, draw->widget->name.text,
                       fbm_widget_draw_button(draw));
}

void fbm_widget_draw_copy(const FbmWidgetDraw* draw)
{
  fbm_widget_draw_text(draw, draw->widget->box,
                       draw->editor->history.slot == 0 ? "A \u2192 B" : "B \u2192 A",
                       fbm_widget_draw_button(draw));
}

// Moves the origin to the button's centre, and mirrors what follows if asked to.
static FbmColour begin_icon(const FbmWidgetDraw* draw, bool mirrored)
{
  const FbmColour colour = fbm_widget_draw_button(draw);
  const FbmPoint centre = fbm_box_centre(draw->widget->box);
  cairo_translate(draw->cr, centre.x, centre.y);
  cairo_scale(draw->cr, mirrored ? -1.0 : 1.0, 1.0);
  return colour;
}

void fbm_widget_draw_previous_or_next(const FbmWidgetDraw* draw)
{
  const FbmColour colour = begin_icon(draw, draw->widget->kind == FBM_WIDGET_NEXT);
  cairo_move_to(draw->cr, 2.0, -4.5);
  cairo_line_to(draw->cr, -2.5, 0.0);
  cairo_line_to(draw->cr, 2.0, 4.5);
  fbm_widget_draw_stroke(draw, colour, 1.7);
}

void fbm_widget_draw_undo_or_redo(const FbmWidgetDraw* draw)
{
  const FbmColour colour = begin_icon(draw, draw->widget->kind == FBM_WIDGET_REDO);
  cairo_move_to(draw->cr, -2.5, -6.0);
  cairo_line_to(draw->cr, -6.0, -2.5);
  cairo_line_to(draw->cr, -2.5, 1.0);
  cairo_move_to(draw->cr, -6.0, -2.5);
  cairo_arc(draw->cr, 2.0, 1.5, 4.0, -M_PI_2, M_PI_2);
  cairo_line_to(draw->cr, -1.5, 5.5);
  fbm_widget_draw_stroke(draw, colour, 1.6);
}

void fbm_widget_draw_preset(const FbmWidgetDraw* draw)
{
  const FbmEditor* editor = draw->editor;
  const FbmBox box = draw->widget->box;
  if (editor->entry.widget == draw->widget) {
    fbm_widget_draw_field(draw, box, &editor->entry.field, FBM_ALIGN_LEFT);
    return;
  }
  const FbmLibraryPreset* preset = fbm_editor_preset(editor);
  const FbmTextStyle style = {.size = 11.5,
                              .colour = preset ? FBM_COLOUR_BRIGHT : FBM_COLOUR_FAINT_TEXT};
  const FbmBox room = {box.x + 9.0, box.y, box.width - 40.0, box.height};
  fbm_widget_draw_button(draw);
  const double width =
      fbm_draw_cut_text(draw->cr, room, preset ? preset->name : "No preset", style, false);
  if (preset && fbm_preset_is_changed(editor, preset)) {
    fbm_draw_text(draw->cr, (FbmBox){room.x + width + 4.0, box.y, 12.0, box.height}, "*",
                  (FbmTextStyle){.size = 14.0, .colour = draw->accent, .bold = true});
  }
  fbm_widget_draw_chevron(draw, box);
}

void fbm_widget_draw_learn_status(const FbmWidgetDraw* draw)
{
  static const char* const words[] = {[FBM_STATUS_READY] = "",
                                      [FBM_STATUS_LISTENING] = "Listening ",
                                      [FBM_STATUS_LEARNING] = "Learning ",
                                      [FBM_STATUS_FAILED] = "Learning failed: see below"};
  const FbmLearnStatus status = (FbmLearnStatus)fbm_clamp(draw->value, 0.0, FBM_STATUS_FAILED);
  const double progress = draw->editor->readings.progress;
  const FbmBox box = draw->widget->box;
  if (status == FBM_STATUS_READY || status == FBM_STATUS_FAILED) {
    fbm_widget_draw_text(draw, box, words[status], FBM_COLOUR_CORAL);
    return;
  }
  fbm_draw_box(draw->cr, box, 5.0, FBM_COLOUR_SCREEN);
  fbm_draw_within(draw->cr, (FbmBox){box.x, box.y, progress * box.width, box.height});
  fbm_draw_box(draw->cr, box, 5.0, fbm_colour_mix(FBM_COLOUR_SCREEN, draw->accent, 0.45));
  cairo_restore(draw->cr);
  const FbmLabel amount = status == FBM_STATUS_LISTENING
                              ? fbm_label_number(floor(progress * FBM_LISTEN_SECONDS), 0, "s")
                              : fbm_label_number(floor(100.0 * progress), 0, "%");
  fbm_widget_draw_text(draw, box, fbm_label_join(words[status], amount.text).text,
                       FBM_COLOUR_BRIGHT);
}
