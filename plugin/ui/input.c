#include "ui/input.h"

#include "ui/drag.h"
#include "ui/entry.h"
#include "ui/parts.h"
#include "ui/values.h"

#define DOUBLE_CLICK_SECONDS 0.4
#define DOUBLE_CLICK_DISTANCE 4.0

static void hover(FbmEditor* editor, FbmPoint point)
{
  const FbmLayout* layout = &editor->layout;
  const FbmWidget* widget = editor->menu ? editor->menu : fbm_layout_widget_at(layout, point);
  const bool chooses = widget && (widget == editor->menu || widget->kind == FBM_WIDGET_LIST);
  const int32_t choice = chooses ? fbm_choice_at(layout, widget, point) : FBM_NO_CHOICE;
  if (widget != editor->hovered || choice != editor->hovered_choice) {
    fbm_editor_invalidate(editor, editor->hovered);
    fbm_editor_invalidate(editor, widget);
    fbm_editor_invalidate(editor, fbm_layout_find(layout, FBM_WIDGET_HINT));
    editor->refused = NULL;
  }
  editor->hovered = widget;
  editor->hovered_choice = choice;
}

static void set_menu(FbmEditor* editor, const FbmWidget* menu)
{
  editor->all_dirty |= menu != editor->menu;
  editor->menu = menu;
}

static void choose(FbmEditor* editor, const FbmWidget* widget)
{
  if (editor->hovered_choice != FBM_NO_CHOICE) {
    fbm_editor_send(editor, widget->index, widget->port->choices[editor->hovered_choice].value);
  }
}

static void toggle_pin(FbmEditor* editor)
{
  const uint32_t port = fbm_layout_find(&editor->layout, FBM_WIDGET_SEED)->index;
  const bool pinned = editor->scene.values[port] > 0.0F;
  fbm_editor_send(editor, port, pinned ? 0.0F : (float)fbm_scene_seed(&editor->scene));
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

static void reset_drag(FbmEditor* editor)
{
  for (uint32_t i = 0; i < editor->drag.port_count; ++i) {
    const uint32_t port = editor->drag.ports[i];
    fbm_editor_send(editor, port, editor->scene.plugin->ports[port].initial);
  }
  fbm_drag_end(editor);
}

static void press_widget(FbmEditor* editor, const FbmWidget* widget, FbmPoint point, bool twice)
{
  switch (widget->kind) {
  case FBM_WIDGET_KNOB:
  case FBM_WIDGET_HURST:
  case FBM_WIDGET_PICTURE:
    fbm_drag_begin(editor, widget, point);
    if (twice) {
      reset_drag(editor);
    }
    break;
  case FBM_WIDGET_LIST:
    twice ? fbm_editor_send(editor, widget->index, widget->port->initial) : choose(editor, widget);
    break;
  case FBM_WIDGET_MENU:
    set_menu(editor, widget);
    break;
  case FBM_WIDGET_SWITCH:
  case FBM_WIDGET_POWER:
  case FBM_WIDGET_TOGGLE_BUTTON:
    fbm_editor_send(editor, widget->index, 1.0F - editor->scene.values[widget->index]);
    break;
  case FBM_WIDGET_DIE:
    fbm_editor_roll_die(editor);
    break;
  case FBM_WIDGET_PIN:
    toggle_pin(editor);
    break;
  default:
    break;
  }
}

static void press(FbmEditor* editor, FbmEvent event)
{
  fbm_drag_end(editor); // in case a release went astray
  hover(editor, event.point);
  const FbmWidget* widget = editor->hovered;
  const bool twice = count_press(editor, widget, event);
  if (editor->menu) {
    twice ? fbm_editor_send(editor, widget->index, widget->port->initial) : choose(editor, widget);
    set_menu(editor, NULL);
    return;
  }
  const bool on_value = widget && fbm_box_holds(fbm_value_box(widget), event.point);
  if (on_value && widget == editor->entry.widget) {
    return;
  }
  fbm_entry_key(editor, FBM_KEY_ENTER);
  if (on_value) {
    fbm_entry_begin(editor, widget);
  } else if (widget) {
    press_widget(editor, widget, event.point, twice);
  }
}

static void scroll(FbmEditor* editor, FbmEvent event)
{
  const FbmWidget* widget = editor->hovered;
  if (!widget || !widget->port || widget->kind == FBM_WIDGET_DIE ||
      widget->kind == FBM_WIDGET_PIN || widget->kind == FBM_WIDGET_POWER) {
    return;
  }
  const int steps = widget->port->choices ? -event.steps : event.steps; // choices read downward
  const float value = widget->kind == FBM_WIDGET_SEED ? (float)fbm_scene_seed(&editor->scene)
                                                      : editor->scene.values[widget->index];
  fbm_editor_send(editor, widget->index, fbm_value_step(widget->port, value, steps, event.shift));
}

void fbm_editor_handle(FbmEditor* editor, FbmEvent event)
{
  event.point = (FbmPoint){event.point.x / editor->scale, event.point.y / editor->scale};
  if (event.type == FBM_EVENT_EXPOSE) {
    editor->all_dirty = true;
  } else if (event.type == FBM_EVENT_KEY) {
    fbm_entry_key(editor, event.key);
    set_menu(editor, event.key == FBM_KEY_ESCAPE ? NULL : editor->menu);
  } else if (event.type == FBM_EVENT_PRESS) {
    press(editor, event);
  } else if (event.type == FBM_EVENT_RELEASE) {
    fbm_drag_end(editor);
    hover(editor, event.point);
  } else if (!editor->drag.widget) {
    hover(editor, event.type == FBM_EVENT_LEAVE ? (FbmPoint){-1.0, -1.0} : event.point);
    if (event.type == FBM_EVENT_SCROLL) {
      scroll(editor, event);
    }
  } else if (event.type == FBM_EVENT_MOVE) {
    fbm_drag_move(editor, event.point, event.shift);
  }
}
