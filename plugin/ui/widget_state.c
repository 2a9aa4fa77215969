#include "ui/widget_state.h"

#include "views/dimming.h"

bool fbm_widget_is_shown(const FbmEditor* editor, const FbmWidget* widget)
{
  if (widget->kind == FBM_WIDGET_UPGRADE) {
    const int32_t version = editor->remote.numbers[FBM_NUMBER_SOUND_VERSION];
    return version != FBM_ABSENT && version < FBM_SOUND_VERSION;
  }
  return fbm_page_shows(fbm_editor_page(editor), widget->page);
}

bool fbm_widget_is_dimmed(const FbmEditor* editor, const FbmWidget* widget)
{
  const FbmScene* scene = &editor->remote.scene;
  switch (widget->kind) {
  case FBM_WIDGET_UNDO:
    return !fbm_can_undo(&editor->history);
  case FBM_WIDGET_REDO:
    return !fbm_can_redo(&editor->history);
  case FBM_WIDGET_POWER:
  case FBM_WIDGET_LEARN_STATUS:
    return false;
  default:
    return widget->port &&
           (scene->values[fbm_layout_find(&editor->layout, FBM_WIDGET_POWER)->index] == 0.0F ||
            fbm_dimming_cause(scene, widget->index));
  }
}

bool fbm_widget_is_lit(const FbmEditor* editor, const FbmWidget* widget)
{
  const float* values = editor->remote.scene.values;
  switch (widget->kind) {
  case FBM_WIDGET_POWER:
  case FBM_WIDGET_TOGGLE_BUTTON:
    return values[widget->index] > 0.0F;
  case FBM_WIDGET_SEED:
  case FBM_WIDGET_PIN:
    return values[fbm_layout_find(&editor->layout, FBM_WIDGET_SEED)->index] > 0.0F;
  case FBM_WIDGET_PRESET:
    return editor->browser.is_open;
  case FBM_WIDGET_SAVE:
    return editor->entry.widget && !editor->entry.widget->port;
  case FBM_WIDGET_SLOT:
    return editor->history.slot == widget->index;
  case FBM_WIDGET_TAB:
    return fbm_editor_page(editor) == (int32_t)widget->index;
  default:
    return widget->kind == FBM_WIDGET_UPGRADE;
  }
}

bool fbm_widget_takes_focus(const FbmEditor* editor, const FbmWidget* widget)
{
  return widget->kind < FBM_WIDGET_PICTURE && widget->kind != FBM_WIDGET_METER &&
         widget->kind != FBM_WIDGET_LEARN_STATUS && fbm_widget_is_shown(editor, widget);
}

bool fbm_widget_is_steppable(const FbmWidget* widget)
{
  return fbm_widget_is_in_panel(widget) || widget->kind == FBM_WIDGET_SEED;
}

const FbmWidget* fbm_widget_at(const FbmEditor* editor, FbmPoint point)
{
  for (uint32_t i = 0; i < editor->layout.widget_count; ++i) {
    const FbmWidget* widget = &editor->layout.widgets[i];
    if (fbm_box_holds(widget->box, point) && fbm_widget_is_shown(editor, widget)) {
      return widget;
    }
  }
  return NULL;
}

bool fbm_preset_is_changed(const FbmEditor* editor, const FbmLibraryPreset* preset)
{
  const int32_t version = preset->settings.numbers[FBM_NUMBER_SOUND_VERSION];
  const int32_t present = editor->remote.numbers[FBM_NUMBER_SOUND_VERSION];
  return !fbm_preset_matches(preset, &editor->remote) ||
         (version != FBM_ABSENT && present != FBM_ABSENT && version != present);
}
