// The line at the bottom, which explains whatever is under the pointer.
#include "ui/draw/widget_draw.h"

#include "ui/values.h"
#include "views/dimming.h"

#include <stdio.h>

typedef struct {
  const char* subject;
  char text[256];
  FbmColour colour;
} Hint;

static void explain_typing(Hint* hint, const FbmWidget* widget, const char* opening,
                           const char* ending)
{
  const FbmPort* port = widget->port;
  const char* unit = fbm_unit_symbol(port->unit);
  hint->subject = port->name;
  snprintf(hint->text, sizeof(hint->text), "%s a %snumber from %s to %s%s%s%s. %s", opening,
           port->flags & FBM_INTEGER ? "whole " : "", fbm_value_digits(port, port->min).text,
           fbm_value_digits(port, port->max).text, *unit ? " " : "", unit,
           widget->kind == FBM_WIDGET_HURST ? ", or a colour such as pink" : "", ending);
}

static void explain_widget(Hint* hint, const FbmEditor* editor, const FbmWidget* widget)
{
  const FbmPort* cause = widget->port ? fbm_dimming_cause(&editor->scene, widget->index) : NULL;
  const char* text =
      widget->port ? widget->port->comment : editor->picture->explain(&editor->scene);
  hint->subject = widget->port ? widget->port->name : NULL;
  if (widget->kind == FBM_WIDGET_DIE) {
    hint->subject = "Roll";
    text = "Draws a new seed: another sound of the same kind. Use it on a duplicated track.";
  } else if (widget->kind == FBM_WIDGET_PIN) {
    hint->subject = "Pin";
    text =
        "Keeps the seed in use, so that a preset has it too. Click again for the automatic seed.";
  }
  snprintf(hint->text, sizeof(hint->text), "%s%s%s%s", text, cause ? "  (No effect now: see " : "",
           cause ? cause->name : "", cause ? ".)" : "");
}

static Hint choose_hint(const FbmEditor* editor)
{
  Hint hint = {.colour = FBM_COLOUR_TEXT};
  if (editor->entry.widget) {
    explain_typing(&hint, editor->entry.widget, "Type", "Enter sets it, and Escape does not.");
  } else if (editor->refused) {
    explain_typing(&hint, editor->refused, "Not changed: it takes", "");
    hint.colour = FBM_COLOUR_CORAL;
  } else if (editor->hovered && editor->hovered->kind != FBM_WIDGET_HINT) {
    explain_widget(&hint, editor, editor->hovered);
  } else {
    hint = (Hint){NULL,
                  "Drag or scroll a knob, with Shift for fine steps. Double-click it for the "
                  "default. Click a value to type it.",
                  FBM_COLOUR_FAINT_TEXT};
  }
  return hint;
}

void fbm_widget_draw_hint(const FbmWidgetDraw* draw)
{
  const Hint hint = choose_hint(draw->editor);
  FbmBox box = fbm_box_inset(draw->widget->box, 4.0, 0.0);
  if (hint.subject) {
    const FbmTextStyle style = {.size = 11.0, .colour = draw->accent, .bold = true};
    const double width = fbm_draw_text(draw->cr, box, hint.subject, style) + 10.0;
    box.x += width;
    box.width -= width;
  }
  fbm_draw_text(draw->cr, box, hint.text, (FbmTextStyle){.size = 11.0, .colour = hint.colour});
}
