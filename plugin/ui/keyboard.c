#include "ui/keyboard.h"

#include "ui/actions.h"
#include "ui/browser.h"
#include "ui/entry.h"
#include "ui/parts.h"
#include "ui/values.h"
#include "ui/widget_state.h"

enum {
  STEPS_PER_PAGE = 10
};

static void show_focus(FbmEditor* editor, const FbmWidget* widget)
{
  editor->focused = editor->explained = widget;
  editor->focus_is_shown = true;
}

static void move_focus(FbmEditor* editor, bool back)
{
  const FbmWindowLayout* layout = &editor->layout;
  const uint32_t count = layout->widget_count;
  uint32_t i = editor->focused ? (uint32_t)(editor->focused - layout->widgets)
               : back          ? 0
                               : count - 1;
  do {
    i = (i + (back ? count - 1 : 1)) % count;
  } while (!fbm_widget_takes_focus(editor, &layout->widgets[i]));
  show_focus(editor, &layout->widgets[i]);
}

static bool menu_key(FbmEditor* editor, FbmEvent event)
{
  const int32_t last = (int32_t)fbm_choice_count(editor->menu->port) - 1;
  const int32_t rows = (int32_t)fbm_menu_rows(editor->menu);
  const int32_t moves[FBM_KEY_OTHER + 1] = {
      [FBM_KEY_UP] = -1,      [FBM_KEY_DOWN] = 1,     [FBM_KEY_LEFT] = -rows,
      [FBM_KEY_RIGHT] = rows, [FBM_KEY_HOME] = -last, [FBM_KEY_END] = last + 1};
  if (moves[event.key] != 0) {
    editor->hovered_choice = (int32_t)fbm_clamp(editor->hovered_choice + moves[event.key], 0, last);
    return true;
  }
  if (event.key == FBM_KEY_ENTER) {
    fbm_widget_choose(editor, editor->menu);
  } else if (event.key != FBM_KEY_ESCAPE) {
    return false;
  }
  editor->menu = editor->hovered = NULL;
  return true;
}

static bool value_key(FbmEditor* editor, const FbmWidget* widget, FbmEvent event)
{
  const FbmPort* port = widget->port;
  const int right = port->choices ? -1 : 1; // choices are listed downward
  const int steps[FBM_KEY_OTHER + 1] = {[FBM_KEY_LEFT] = -right,
                                        [FBM_KEY_RIGHT] = right,
                                        [FBM_KEY_PAGE_UP] = STEPS_PER_PAGE,
                                        [FBM_KEY_PAGE_DOWN] = -STEPS_PER_PAGE};
  const bool types = event.key == FBM_KEY_TEXT && event.text[0] != ' ';
  if (steps[event.key] != 0) {
    fbm_widget_step(editor, widget, steps[event.key], event.shift);
  } else if (event.key == FBM_KEY_HOME || event.key == FBM_KEY_END) {
    fbm_remote_set(&editor->remote, widget->index,
                   fbm_value_at(port, event.key == FBM_KEY_END, false));
  } else if (event.key == FBM_KEY_ERASE) {
    fbm_remote_set(&editor->remote, widget->index, port->initial);
  } else if (fbm_value_box(widget).width > 0.0 && (types || event.key == FBM_KEY_ENTER)) {
    fbm_entry_begin(editor, widget);
    fbm_text_field_key(&editor->entry.field, event);
  } else {
    return false;
  }
  return true;
}

static bool focused_key(FbmEditor* editor, const FbmWidget* widget, FbmEvent event)
{
  const bool is_vertical = event.key == FBM_KEY_UP || event.key == FBM_KEY_DOWN;
  if (is_vertical && (fbm_widget_is_steppable(widget) || widget->kind == FBM_WIDGET_PRESET)) {
    show_focus(editor, widget);
    fbm_widget_step(editor, widget, event.key == FBM_KEY_UP ? 1 : -1, event.shift);
    return true;
  }
  if (!editor->focus_is_shown) {
    return false;
  }
  if (fbm_widget_is_steppable(widget) && value_key(editor, widget, event)) {
    return true;
  }
  if (event.key == FBM_KEY_ENTER) {
    fbm_widget_activate(editor, widget);
  } else if (event.key == FBM_KEY_LEFT || event.key == FBM_KEY_RIGHT) {
    move_focus(editor, event.key == FBM_KEY_LEFT);
  }
  // The host would take Delete, or an arrow, as an edit of its own.
  return event.key != FBM_KEY_TEXT;
}

static void close_all(FbmEditor* editor)
{
  fbm_entry_leave(editor);
  editor->hovered = editor->menu ? NULL : editor->hovered;
  editor->menu = NULL;
}

bool fbm_keyboard_handle(FbmEditor* editor, FbmEvent event)
{
  if (event.key == FBM_KEY_OTHER || editor->drag.widget) {
    return false;
  }
  editor->notice.text[0] = '\0';
  if (event.key == FBM_KEY_UNDO || event.key == FBM_KEY_REDO) {
    close_all(editor);
    const FbmWidgetKind kind = event.key == FBM_KEY_UNDO ? FBM_WIDGET_UNDO : FBM_WIDGET_REDO;
    fbm_widget_activate(editor, fbm_layout_find(&editor->layout, kind));
  } else if (event.key == FBM_KEY_TAB) {
    close_all(editor);
    editor->browser.is_open = false;
    move_focus(editor, event.shift);
  } else if (editor->entry.widget) {
    fbm_entry_key(editor, event);
  } else if (editor->menu) {
    return menu_key(editor, event);
  } else if (editor->browser.is_open) {
    return fbm_browser_key(editor, event);
  } else if (event.key == FBM_KEY_ESCAPE && editor->wants_keys) {
    editor->focus_is_shown = editor->wants_keys = false;
  } else {
    return editor->focused && fbm_widget_takes_focus(editor, editor->focused) &&
           focused_key(editor, editor->focused, event);
  }
  return true;
}
