#include "ui/editor.h"

#include "ui/drag.h"
#include "ui/parts.h"

#include <stdlib.h>

// Long enough for any host to have run the plugin, if `seed_used` does not tell sooner.
#define RESEED_SECONDS 0.5

FbmEditor* fbm_editor_new(const FbmPlugin* plugin, FbmEditorHost host, FbmKey entropy)
{
  const FbmPicture* picture = fbm_picture_of(plugin);
  FbmEditor* editor = malloc(sizeof(FbmEditor));
  void* memory = calloc(1, picture->memory_size);
  if (!editor || !memory) {
    free(editor);
    free(memory);
    return NULL;
  }
  *editor = (FbmEditor){.host = host,
                        .picture = picture,
                        .picture_memory = memory,
                        .hovered_choice = FBM_NO_CHOICE,
                        .entropy = entropy,
                        .scale = 1.0,
                        .all_dirty = true};
  fbm_scene_init(&editor->scene, plugin);
  fbm_layout_init(&editor->layout, plugin);
  return editor;
}

static uint32_t port_of(const FbmEditor* editor, FbmWidgetKind kind)
{
  return fbm_layout_find(&editor->layout, kind)->index;
}

// Not every host resets a trigger, and one left raised would be saved so.
static void lower_trigger(FbmEditor* editor, double seconds)
{
  if (editor->reseed_seconds > 0.0 && editor->reseed_seconds <= seconds) {
    editor->host.write(editor->host.data, port_of(editor, FBM_WIDGET_DIE), 0.0F);
  }
  editor->reseed_seconds = fmax(editor->reseed_seconds - seconds, 0.0);
}

void fbm_editor_free(FbmEditor* editor)
{
  fbm_drag_end(editor);
  lower_trigger(editor, RESEED_SECONDS);
  cairo_surface_destroy(editor->backdrop);
  free(editor->picture_memory);
  free(editor);
}

void fbm_editor_invalidate(FbmEditor* editor, const FbmWidget* widget)
{
  if (widget) {
    editor->dirty[widget - editor->layout.widgets] = true;
  }
}

void fbm_editor_receive(FbmEditor* editor, uint32_t port, float value)
{
  if (!fbm_scene_set(&editor->scene, port, value)) {
    return;
  }
  const FbmLayout* layout = &editor->layout;
  const char* symbol = editor->scene.plugin->ports[port].symbol;
  const bool is_seed = fbm_symbol_is_among(symbol, "seed seed_used");
  for (uint32_t i = 0; i < layout->widget_count; ++i) {
    const FbmWidget* widget = &layout->widgets[i];
    editor->dirty[i] |=
        widget->kind == FBM_WIDGET_PICTURE || (widget->port && widget->index == port) ||
        (is_seed && (widget->kind == FBM_WIDGET_SEED || widget->kind == FBM_WIDGET_PIN));
  }
  editor->backdrop_dirty |= fbm_symbol_is_among(symbol, editor->picture->backdrop_symbols);
  if (port == port_of(editor, FBM_WIDGET_PIN)) {
    editor->reseed_seconds = fmin(editor->reseed_seconds, 1e-9);
  }
}

void fbm_editor_send(FbmEditor* editor, uint32_t port, float value)
{
  const FbmEditorHost* host = &editor->host;
  if (value == editor->scene.values[port]) {
    return;
  }
  const bool held = fbm_drag_holds(&editor->drag, port);
  fbm_editor_receive(editor, port, value);
  if (!held) {
    host->touch(host->data, port, true);
  }
  host->write(host->data, port, value);
  if (!held) {
    host->touch(host->data, port, false);
  }
}

void fbm_editor_roll_die(FbmEditor* editor)
{
  const uint32_t port = port_of(editor, FBM_WIDGET_SEED);
  const uint32_t seed = (uint32_t)editor->scene.values[port];
  if (seed == 0) {
    editor->host.write(editor->host.data, port_of(editor, FBM_WIDGET_DIE), 1.0F);
    editor->reseed_seconds = RESEED_SECONDS;
    return;
  }
  editor->entropy = fbm_random_bits(editor->entropy, 0);
  const uint64_t other = 1 + (seed + editor->entropy % (FBM_MAX_SEED - 1)) % FBM_MAX_SEED;
  fbm_editor_send(editor, port, (float)other);
}

void fbm_editor_pass_time(FbmEditor* editor, double seconds)
{
  const FbmPicture* picture = editor->picture;
  lower_trigger(editor, seconds);
  if (picture->animate && picture->animate(editor->picture_memory, &editor->scene, seconds)) {
    fbm_editor_invalidate(editor, fbm_layout_find(&editor->layout, FBM_WIDGET_PICTURE));
  }
}

bool fbm_editor_needs_paint(const FbmEditor* editor)
{
  bool dirty = editor->all_dirty;
  for (uint32_t i = 0; i < editor->layout.widget_count; ++i) {
    dirty |= editor->dirty[i];
  }
  return dirty;
}
