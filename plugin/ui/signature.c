#include "ui/signature.h"

#include "ui/hash.h"
#include "ui/help.h"
#include "ui/widget_state.h"
#include "views/modulation_range.h"

uint64_t fbm_frame_signature(const FbmEditor* editor)
{
  const uint64_t hash = fbm_hash_number(FBM_HASH_START, fbm_editor_page(editor));
  return fbm_hash_number(hash, editor->menu ? (double)editor->menu->index : -1.0) | 1U;
}

static uint64_t add_numbers(uint64_t hash, const double* numbers, size_t count)
{
  for (size_t i = 0; i < count; ++i) {
    hash = fbm_hash_number(hash, numbers[i]);
  }
  return hash;
}

static uint64_t add_text(uint64_t hash, const char* text)
{
  return fbm_hash_bytes(hash, text, strlen(text) + 1);
}

static uint64_t add_model(uint64_t hash, const FbmScene* scene)
{
  return scene->model ? fbm_hash_bytes(hash, &scene->model->id, sizeof(scene->model->id)) : hash;
}

static uint64_t add_scene(uint64_t hash, const FbmScene* scene)
{
  return add_model(fbm_hash_bytes(hash, scene->values, scene->plugin->port_count * sizeof(float)),
                   scene);
}

uint64_t fbm_backdrop_signature(const FbmEditor* editor)
{
  const FbmScene* scene = &editor->remote.scene;
  uint64_t hash = FBM_HASH_START;
  for (uint32_t i = 0; i < scene->plugin->port_count; ++i) {
    if (fbm_symbol_is_among(scene->plugin->ports[i].symbol, editor->picture->backdrop_symbols)) {
      hash = fbm_hash_number(hash, scene->values[i]);
    }
  }
  return add_model(hash, scene);
}

static uint64_t add_preset(uint64_t hash, const FbmEditor* editor)
{
  const FbmLibraryPreset* preset = fbm_editor_preset(editor);
  return preset
             ? fbm_hash_number(add_text(hash, preset->name), fbm_preset_is_changed(editor, preset))
             : hash;
}

static uint64_t add_browser(uint64_t hash, const FbmEditor* editor)
{
  const FbmBrowser* browser = &editor->browser;
  const double facts[] = {(double)browser->bank, (double)browser->first_row, browser->just_typed,
                          editor->library.revision, editor->remote.numbers[FBM_NUMBER_PRESET]};
  return add_text(add_numbers(hash, facts, sizeof(facts) / sizeof(double)), browser->words.text);
}

static uint64_t add_help(uint64_t hash, const FbmEditor* editor)
{
  const FbmHelp help = fbm_help(editor);
  return fbm_hash_number(add_text(add_text(hash, help.subject ? help.subject : ""), help.text),
                         help.colour);
}

// Adds what a widget shows besides its own port's value.
static uint64_t add_content(uint64_t hash, const FbmEditor* editor, const FbmWidget* widget)
{
  const FbmScene* scene = &editor->remote.scene;
  const FbmReadings* readings = &editor->readings;
  switch (widget->kind) {
  case FBM_WIDGET_KNOB:
  case FBM_WIDGET_HURST: {
    const FbmModulationRange modulation = fbm_modulation_range(scene, widget->index);
    return modulation.is_moved
               ? fbm_hash_number(fbm_hash_number(hash, modulation.low), modulation.high)
               : hash;
  }
  case FBM_WIDGET_UPGRADE:
    return fbm_hash_number(hash, editor->remote.numbers[FBM_NUMBER_SOUND_VERSION]);
  case FBM_WIDGET_METER:
    return fbm_hash_number(fbm_hash_number(hash, readings->peak_db),
                           2 * readings->voices + (readings->clip_seconds > 0.0));
  case FBM_WIDGET_SEED:
    return fbm_hash_number(hash, fbm_scene_seed(scene));
  case FBM_WIDGET_PRESET:
    return add_preset(hash, editor);
  case FBM_WIDGET_COPY:
    return fbm_hash_number(hash, editor->history.slot);
  case FBM_WIDGET_LEARN_STATUS:
    return fbm_hash_number(hash, readings->progress);
  case FBM_WIDGET_PICTURE:
    return fbm_hash_number(add_scene(hash, scene), (double)editor->picture_frame);
  case FBM_WIDGET_GRAPH:
    return add_scene(hash, scene);
  case FBM_WIDGET_BROWSER:
    return add_browser(hash, editor);
  case FBM_WIDGET_HELP:
    return add_help(hash, editor);
  default:
    return hash;
  }
}

uint64_t fbm_widget_signature(const FbmEditor* editor, const FbmWidget* widget)
{
  if (!fbm_widget_is_shown(editor, widget)) {
    return 0;
  }
  const bool is_picture = widget->kind == FBM_WIDGET_PICTURE || widget->kind == FBM_WIDGET_GRAPH;
  const bool is_hovered = widget == editor->hovered && !is_picture;
  const double facts[] = {widget->port ? (double)editor->remote.scene.values[widget->index] : 0.0,
                          is_hovered ? editor->hovered_choice : -2.0,
                          (editor->focus_is_shown && widget == editor->focused),
                          fbm_widget_is_dimmed(editor, widget), fbm_widget_is_lit(editor, widget)};
  uint64_t hash = add_numbers(FBM_HASH_START, facts, sizeof(facts) / sizeof(double));
  if (widget == editor->entry.widget) {
    hash = fbm_hash_number(add_text(hash, editor->entry.field.text), editor->entry.field.selected);
  }
  return add_content(hash, editor, widget);
}
