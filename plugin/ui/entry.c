#include "ui/entry.h"

#include "ui/parse.h"
#include "ui/preset_actions.h"
#include "ui/values.h"

#include <stdio.h>
#include <string.h>

void fbm_entry_begin(FbmEditor* editor, const FbmWidget* widget)
{
  editor->entry = (FbmEntry){.widget = widget};
  const FbmLibraryPreset* preset = fbm_editor_preset(editor);
  if (widget->port) {
    const float value = editor->remote.scene.values[widget->index];
    editor->entry.field = fbm_text_field(fbm_value_digits(widget->port, value).text);
  } else if (preset) {
    editor->entry.field = fbm_text_field(preset->name);
  }
}

void fbm_entry_describe(const FbmWidget* widget, char* text, size_t size)
{
  const FbmPort* port = widget->port;
  const char* unit = fbm_unit_symbol(port->unit);
  snprintf(text, size, "a %snumber from %s to %s%s%s%s", port->flags & FBM_INTEGER ? "whole " : "",
           fbm_value_digits(port, port->min).text, fbm_value_digits(port, port->max).text,
           *unit ? " " : "", unit,
           widget->kind == FBM_WIDGET_HURST ? ", or a colour such as pink" : "");
}

void fbm_entry_leave(FbmEditor* editor)
{
  const FbmWidget* widget = editor->entry.widget;
  const FbmTextField* field = &editor->entry.field;
  editor->entry.widget = NULL;
  if (!widget || !widget->port || field->selected || field->text[0] == '\0') {
    return;
  }
  float value = 0.0F;
  if (fbm_parse_value(widget->port, field->text, &value)) {
    fbm_remote_set(&editor->remote, widget->index, value);
    fbm_editor_commit(editor);
  } else {
    char legal[200];
    fbm_entry_describe(widget, legal, sizeof(legal));
    const bool may_group = strchr(field->text, ',') && widget->port->max >= 1000.0F;
    fbm_editor_notify(editor, true, "%s is not changed: it takes %s%s.", widget->port->name, legal,
                      may_group ? ", with no comma between thousands" : "");
  }
}

// The name stays after a failure, so that it can be corrected.
static void save(FbmEditor* editor)
{
  FbmEntry* entry = &editor->entry;
  const FbmSaveResult result =
      fbm_editor_save_preset(editor, entry->field.text, entry->may_replace);
  entry->may_replace = result == FBM_SAVE_WOULD_REPLACE;
  entry->widget = result == FBM_SAVE_DONE ? NULL : entry->widget;
}

void fbm_entry_key(FbmEditor* editor, FbmEvent event)
{
  FbmEntry* entry = &editor->entry;
  if (event.key == FBM_KEY_ESCAPE) {
    entry->widget = NULL;
  } else if (event.key == FBM_KEY_ENTER) {
    (entry->widget->port ? fbm_entry_leave : save)(editor);
  } else {
    fbm_text_field_key(&entry->field, event);
    entry->may_replace = false;
  }
}
