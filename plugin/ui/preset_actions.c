#include "ui/preset_actions.h"

#include "ports/user_preset.h"
#include "ui/utf8.h"

#include <string.h>
#include <unistd.h>

void fbm_editor_load_preset(FbmEditor* editor, const FbmLibraryPreset* preset)
{
  fbm_editor_commit(editor);
  fbm_remote_apply(&editor->remote, &preset->settings);
  fbm_editor_commit(editor);
  fbm_editor_notify(editor, false, "%s", preset->description);
}

void fbm_editor_step_preset(FbmEditor* editor, int direction)
{
  const FbmLibrary* library = &editor->library;
  fbm_library_refresh(&editor->library);
  if (library->count == 0) {
    fbm_editor_notify(editor, true, "No presets were found.");
    return;
  }
  const FbmLibraryPreset* present = fbm_editor_preset(editor);
  const size_t last = library->count - 1;
  const size_t from = present ? (size_t)(present - library->presets) : direction > 0 ? last : 0;
  fbm_editor_load_preset(editor,
                         &library->presets[(from + (direction > 0 ? 1 : last)) % library->count]);
}

// Two presets of one name could not be told apart in a host, or by fbm-render.
static bool name_is_free(FbmEditor* editor, const char* name)
{
  for (size_t i = 0; i < editor->library.count; ++i) {
    const FbmLibraryPreset* preset = &editor->library.presets[i];
    if (fbm_utf8_compare(preset->name, name) == 0) {
      fbm_editor_notify(editor, true, "Not saved: %s is called \u201C%s\u201D. Type another name.",
                        preset->is_factory ? "a factory preset" : "another preset", preset->name);
      return false;
    }
  }
  return true;
}

static int write_bundle(const FbmEditor* editor, const char* name, const char* bundle)
{
  const FbmSnapshot now = fbm_remote_snapshot(&editor->remote);
  const int32_t seed = now.numbers[FBM_NUMBER_SEED];
  const int32_t version = now.numbers[FBM_NUMBER_SOUND_VERSION];
  const FbmUserPreset preset = {.plugin = editor->remote.scene.plugin,
                                .name = name,
                                .values = now.values,
                                .state = {.seed = (uint32_t)seed,
                                          .sound_version = (uint32_t)version,
                                          .model = now.model ? now.model->bytes : NULL,
                                          .model_size = now.model ? now.model->size : 0}};
  return fbm_user_preset_save(&preset, bundle);
}

static void adopt_saved(FbmEditor* editor, const char* name)
{
  fbm_library_refresh(&editor->library);
  for (size_t i = 0; i < editor->library.count; ++i) {
    const FbmLibraryPreset* preset = &editor->library.presets[i];
    if (!preset->is_factory && strcmp(preset->name, name) == 0) {
      fbm_remote_set_number(&editor->remote, FBM_NUMBER_PRESET,
                            preset->settings.numbers[FBM_NUMBER_PRESET]);
    }
  }
  fbm_remote_take_undo_step(&editor->remote); // saving changes no sound, so it is no undo step
}

// Returns null, or why the settings cannot be saved.
static const char* find_obstacle(const FbmEditor* editor, const char* name, char bundle[PATH_MAX])
{
  const FbmRemote* remote = &editor->remote;
  if (!*name || strlen(name) > FBM_MAX_PRESET_NAME) {
    return *name ? "the name is too long" : "type a name first";
  }
  if (remote->numbers[FBM_NUMBER_SEED] == FBM_ABSENT ||
      remote->numbers[FBM_NUMBER_SOUND_VERSION] == FBM_ABSENT ||
      (remote->scene.plugin->has_model && !remote->scene.model)) {
    return "the plugin has not told its state, as it does once the host runs it";
  }
  return fbm_user_preset_bundle(remote->scene.plugin, name, bundle)
             ? NULL
             : "presets go in ~/.lv2, and HOME names no folder";
}

FbmSaveResult fbm_editor_save_preset(FbmEditor* editor, const char* typed_name, bool may_replace)
{
  FbmTextField trimmed = fbm_text_field(typed_name + strspn(typed_name, " "));
  char* name = trimmed.text;
  for (size_t length = strlen(name); length > 0 && name[length - 1] == ' '; --length) {
    name[length - 1] = '\0';
  }
  char bundle[PATH_MAX];
  const char* obstacle = find_obstacle(editor, name, bundle);
  if (obstacle) {
    fbm_editor_notify(editor, true, "Not saved: %s.", obstacle);
    return FBM_SAVE_FAILED;
  }
  fbm_library_refresh(&editor->library);
  const bool exists = access(bundle, F_OK) == 0;
  if (!exists && !name_is_free(editor, name)) {
    return FBM_SAVE_FAILED;
  }
  if (exists && !may_replace) {
    fbm_editor_notify(
        editor, true,
        "You have a preset of that name. Enter again replaces it, and Escape keeps it.");
    return FBM_SAVE_WOULD_REPLACE;
  }
  const int error = write_bundle(editor, name, bundle);
  if (error) {
    fbm_editor_notify(editor, true, "Not saved: %s: %s", strerror(error), bundle);
    return FBM_SAVE_FAILED;
  }
  adopt_saved(editor, name);
  fbm_editor_notify(editor, false, "Saved in %s", bundle);
  return FBM_SAVE_DONE;
}
