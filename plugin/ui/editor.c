#include "ui/editor.h"

#include "dsp/memory.h"
#include "ui/layout_place.h"
#include "ui/parts.h"
#include "ui/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#define METER_FALL_DB_PER_SECOND 30.0
#define CLIP_HOLD_SECONDS 2.0

FbmEditor* fbm_editor_new(const FbmPlugin* plugin, FbmEditorHost host, const char* bundle,
                          FbmKey entropy)
{
  const FbmPicture* picture = fbm_picture_of(plugin);
  FbmEditor* editor = calloc(1, sizeof(FbmEditor));
  void* memory = fbm_allocate_aligned(picture->memory_size);
  if (!editor || !memory) {
    free(editor);
    free(memory);
    return NULL;
  }
  fbm_remote_init(&editor->remote, plugin, host);
  fbm_undo_init(&editor->history);
  fbm_library_init(&editor->library, plugin, &editor->models, bundle);
  fbm_layout_init(&editor->layout, plugin);
  editor->readings.peak_db = FBM_METER_FLOOR_DB;
  editor->entropy = entropy;
  editor->scale = 1.0;
  editor->picture = picture;
  editor->picture_memory = memory;
  editor->hovered_choice = FBM_NO_CHOICE;
  return editor;
}

void fbm_editor_free(FbmEditor* editor)
{
  fbm_remote_release_all(&editor->remote);
  fbm_preset_filter_free(&editor->browser.filter);
  fbm_library_free(&editor->library);
  fbm_model_pool_clear(&editor->models);
  cairo_surface_destroy(editor->painted.backdrop_pixels);
  free(editor->picture_memory);
  free(editor);
}

void fbm_editor_receive(FbmEditor* editor, uint32_t port, float value)
{
  FbmScene* scene = &editor->remote.scene;
  if (fbm_scene_set(scene, port, value) && scene->plugin->ports[port].kind == FBM_CONTROL_IN) {
    editor->searched_revision = 0;
  }
}

void fbm_editor_receive_number(FbmEditor* editor, FbmStateNumber key, int32_t number)
{
  FbmRemote* remote = &editor->remote;
  if (number < (key == FBM_NUMBER_PRESET ? 0 : 1)) {
    return;
  }
  if (key == FBM_NUMBER_PRESET) {
    remote->preset_in_plugin = number;
  }
  if (number != remote->numbers[key]) {
    remote->numbers[key] = number;
    editor->searched_revision = 0;
  }
}

void fbm_editor_receive_model(FbmEditor* editor, const void* bytes, size_t size)
{
  const FbmModelBytes* model = fbm_model_pool_add(&editor->models, bytes, size);
  if (model && model != editor->remote.scene.model) {
    fbm_remote_receive_model(&editor->remote, model, editor->readings.is_learning);
    editor->readings.is_learning = false;
    editor->searched_revision = 0;
    fbm_editor_commit(editor);
  }
}

void fbm_editor_receive_progress(FbmEditor* editor, float progress)
{
  FbmReadings* readings = &editor->readings;
  readings->progress = progress > 0.0F ? fminf(progress, 1.0F) : 0.0F;
  readings->is_learning |= readings->progress > 0.0F && readings->progress < 1.0F;
}

void fbm_editor_receive_fault(FbmEditor* editor, const char* fault)
{
  FbmReadings* readings = &editor->readings;
  fbm_utf8_copy_line(readings->fault, sizeof(readings->fault), fault);
  if (*fault) {
    readings->is_learning = false;
    fbm_editor_notify(editor, true, "%s", readings->fault);
  }
}

const FbmLibraryPreset* fbm_editor_preset(const FbmEditor* editor)
{
  return fbm_library_find(&editor->library, editor->remote.numbers[FBM_NUMBER_PRESET]);
}

// A host does not say which preset it has loaded, so the window looks for one with these settings.
// The user's come last in the library, and say more than the factory's, so it looks from the end.
static void recognise_preset(FbmEditor* editor)
{
  const FbmLibrary* library = &editor->library;
  const FbmLibraryPreset* present = fbm_editor_preset(editor);
  editor->searched_revision = library->revision;
  if (present && fbm_preset_matches(present, &editor->remote)) {
    return;
  }
  for (size_t i = library->count; i-- > 0;) {
    if (fbm_preset_matches(&library->presets[i], &editor->remote)) {
      editor->remote.numbers[FBM_NUMBER_PRESET] =
          library->presets[i].settings.numbers[FBM_NUMBER_PRESET];
      return;
    }
  }
}

void fbm_editor_receive_meters(FbmEditor* editor, float peak, float voices)
{
  FbmReadings* readings = &editor->readings;
  if (peak > 0.0F) {
    readings->peak_db = fmax(readings->peak_db, fmin(20.0 * log10((double)peak), 0.0));
    readings->clip_seconds = peak > 1.0F ? CLIP_HOLD_SECONDS : readings->clip_seconds;
  }
  readings->voices = voices > 0.0F ? (int32_t)fminf(voices, 999.0F) : 0;
}

static void lower_meter(FbmReadings* readings, double seconds)
{
  readings->peak_db =
      fmax(readings->peak_db - METER_FALL_DB_PER_SECOND * seconds, FBM_METER_FLOOR_DB);
  readings->clip_seconds = fmax(readings->clip_seconds - seconds, 0.0);
}

void fbm_editor_pass_time(FbmEditor* editor, double seconds)
{
  const FbmPicture* picture = editor->picture;
  editor->since_step_seconds += seconds;
  lower_meter(&editor->readings, seconds);
  if (picture->animate &&
      picture->animate(editor->picture_memory, &editor->remote.scene, seconds)) {
    ++editor->picture_frame;
  }
  fbm_library_read_some(&editor->library);
  if (fbm_library_is_complete(&editor->library) && !editor->drag.widget &&
      editor->searched_revision != editor->library.revision) {
    recognise_preset(editor);
  }
}

void fbm_editor_commit(FbmEditor* editor)
{
  if (!editor->drag.widget && fbm_undo_commit(&editor->history, &editor->remote, false)) {
    editor->last_stepped = NULL;
  }
}

void fbm_editor_notify(FbmEditor* editor, bool is_error, const char* format, ...)
{
  char text[2 * sizeof(editor->notice.text)];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(text, sizeof(text), format, arguments);
  va_end(arguments);
  fbm_utf8_copy_line(editor->notice.text, sizeof(editor->notice.text), text);
  editor->notice.is_error = is_error;
}
