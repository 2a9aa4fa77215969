#include "ui/pointer.h"

#include "ui/actions.h"
#include "ui/browser.h"
#include "ui/drag.h"
#include "ui/entry.h"
#include "ui/parts.h"
#include "ui/widget_state.h"

#define DOUBLE_CLICK_SECONDS 0.4
#define DOUBLE_CLICK_DISTANCE 4.0

enum {
  ROWS_PER_WHEEL_STEP = 3
};

static int32_t choice_at(const FbmEditor* editor, const FbmWidget* widget, FbmPoint point)
{
  if (widget && widget->kind == FBM_WIDGET_BROWSER) {
    return fbm_browser_choice_at(editor, point);
  }
  const bool has_choices = widget && (widget == editor->menu || widget->kind == FBM_WIDGET_LIST);
  return has_choices ? fbm_choice_at(&editor->layout, widget, point) : FBM_NO_CHOICE;
}

static void hover(FbmEditor* editor, FbmPoint point)
{
  const FbmWidget* widget = editor->menu ? editor->menu : fbm_widget_at(editor, point);
  const int32_t choice = choice_at(editor, widget, point);
  if (widget != editor->hovered || choice != editor->hovered_choice) {
    editor->explained = widget;
    if (widget && !editor->entry.widget) {
      editor->notice.text[0] = '\0';
    }
  }
  editor->hovered = widget;
  editor->hovered_choice = choice;
}

// Returns whether this press is the second of a double click.
static bool count_press(FbmEditor* editor, const FbmWidget* widget, FbmEvent press)
{
  const FbmEvent last = editor->last_press;
  const bool second =
      widget == editor->last_pressed && fabs(press.seconds - last.seconds) < DOUBLE_CLICK_SECONDS &&
      hypot(press.point.x - last.point.x, press.point.y - last.point.y) < DOUBLE_CLICK_DISTANCE;
  editor->last_pressed = second ? NULL : widget;
  editor->last_press = press;
  return second;
}

static void press_choice(FbmEditor* editor, const FbmWidget* widget, bool double_click)
{
  if (double_click) {
    fbm_remote_set(&editor->remote, widget->index, widget->port->initial);
  } else {
    fbm_widget_choose(editor, widget);
  }
}

static void press_widget(FbmEditor* editor, const FbmWidget* widget, FbmPoint point,
                         bool double_click)
{
  switch (widget->kind) {
  case FBM_WIDGET_KNOB:
  case FBM_WIDGET_HURST:
  case FBM_WIDGET_SLIDER:
  case FBM_WIDGET_PICTURE:
    fbm_drag_begin(editor, widget, point);
    if (double_click) {
      fbm_drag_reset(editor);
      fbm_drag_end(editor);
    }
    break;
  case FBM_WIDGET_LIST:
    press_choice(editor, widget, double_click);
    break;
  case FBM_WIDGET_BROWSER:
    if (fbm_browser_press(editor, point, double_click)) {
      fbm_drag_begin(editor, widget, point);
    }
    break;
  default:
    fbm_widget_activate(editor, widget);
  }
}

static void press(FbmEditor* editor, FbmEvent event)
{
  fbm_drag_end(editor); // in case the release never arrived
  hover(editor, event.point);
  const FbmWidget* widget = editor->hovered;
  const bool double_click = count_press(editor, widget, event);
  editor->notice.text[0] = '\0';
  editor->focus_is_shown = false;
  editor->focused = widget && fbm_widget_takes_focus(editor, widget) ? widget : NULL;
  if (editor->menu) {
    press_choice(editor, editor->menu, double_click);
    editor->menu = NULL;
    return;
  }
  const bool on_value = widget && fbm_box_holds(fbm_value_box(widget), event.point);
  if (widget && widget == editor->entry.widget && (on_value || !widget->port)) {
    return;
  }
  if (widget && widget->kind == FBM_WIDGET_SAVE && fbm_widget_is_lit(editor, widget)) {
    fbm_entry_key(editor, (FbmEvent){.type = FBM_EVENT_KEY, .key = FBM_KEY_ENTER});
    return;
  }
  fbm_entry_leave(editor);
  if (on_value) {
    fbm_entry_begin(editor, widget);
  } else if (widget) {
    press_widget(editor, widget, event.point, double_click);
  }
}

static void scroll(FbmEditor* editor, FbmEvent event)
{
  const FbmWidget* widget = editor->hovered;
  if (widget && widget->kind == FBM_WIDGET_BROWSER) {
    fbm_browser_scroll(editor, -ROWS_PER_WHEEL_STEP * event.steps);
    hover(editor, event.point);
  } else if (widget) {
    fbm_widget_step(editor, widget, event.steps, event.shift);
  }
}

void fbm_pointer_handle(FbmEditor* editor, FbmEvent event)
{
  const FbmWidget* dragged = editor->drag.widget;
  if (event.type == FBM_EVENT_PRESS) {
    press(editor, event);
  } else if (event.type == FBM_EVENT_RELEASE) {
    fbm_drag_end(editor);
    hover(editor, event.point);
  } else if (!dragged) {
    hover(editor, event.type == FBM_EVENT_LEAVE ? (FbmPoint){-1.0, -1.0} : event.point);
    if (event.type == FBM_EVENT_SCROLL) {
      scroll(editor, event);
    }
  } else if (event.type == FBM_EVENT_MOVE && dragged->kind == FBM_WIDGET_BROWSER) {
    fbm_browser_drag_scrollbar(editor, event.point);
  } else if (event.type == FBM_EVENT_MOVE) {
    fbm_drag_move(editor, event.point, event.shift);
  }
}
