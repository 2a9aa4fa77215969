#include "ui/entry.h"

#include "ui/parse.h"
#include "ui/values.h"

#include <string.h>

enum {
  MAX_TYPED = 12
};

static void repaint(FbmEditor* editor)
{
  fbm_editor_invalidate(editor, editor->entry.widget);
  fbm_editor_invalidate(editor, fbm_layout_find(&editor->layout, FBM_WIDGET_HINT));
}

void fbm_entry_begin(FbmEditor* editor, const FbmWidget* widget)
{
  const float value = editor->scene.values[widget->index];
  editor->entry = (FbmEntry){widget, fbm_value_digits(widget->port, value), .untouched = true};
  editor->refused = NULL;
  repaint(editor);
}

static void finish(FbmEditor* editor)
{
  const FbmEntry entry = editor->entry;
  editor->entry.widget = NULL;
  if (entry.untouched || entry.typed.text[0] == '\0') {
    return;
  }
  float value = 0.0F;
  // Text that was cut short may look like a number that the whole is not.
  if (strlen(entry.typed.text) <= MAX_TYPED &&
      fbm_parse_value(entry.widget->port, entry.typed.text, &value)) {
    fbm_editor_send(editor, entry.widget->index, value);
  } else {
    editor->refused = entry.widget;
  }
}

static void edit(FbmEntry* entry, char key)
{
  if (entry->untouched) {
    *entry = (FbmEntry){.widget = entry->widget};
  }
  const size_t length = strlen(entry->typed.text);
  if (key != FBM_KEY_BACKSPACE && length <= MAX_TYPED) {
    entry->typed.text[length] = key;
  } else if (key == FBM_KEY_BACKSPACE && length > 0) {
    entry->typed.text[length - 1] = '\0';
  }
}

void fbm_entry_key(FbmEditor* editor, char key)
{
  if (!editor->entry.widget) {
    return;
  }
  repaint(editor);
  if (key == FBM_KEY_ENTER) {
    finish(editor);
  } else if (key == FBM_KEY_ESCAPE) {
    editor->entry.widget = NULL;
  } else {
    edit(&editor->entry, key);
  }
}
