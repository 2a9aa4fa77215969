#include "render/presets/save.h"

#include "render/base/spelling.h"
#include "render/base/text.h"
#include "render/presets/bundles.h"
#include "render/presets/preset.h"

#include "ports/user_preset.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

FbmStatus fbm_preset_check_name(const FbmBatchSpec* spec)
{
  const char* name = spec->options->save_preset;
  if (strlen(name) > FBM_MAX_PRESET_NAME || !fbm_is_utf8(name)) {
    return FBM_REFUSE("--save-preset: a name must be UTF-8, of at most %d bytes",
                      FBM_MAX_PRESET_NAME);
  }
  FbmPresets presets = {0};
  FbmStatus status = fbm_preset_list(&presets, spec->world, NULL);
  for (size_t i = 0; i < presets.count && !status; ++i) {
    const FbmPresetEntry* entry = &presets.entries[i];
    if (fbm_preset_is_factory(entry) &&
        fbm_spelling_offer(&(FbmSpelling){.typed = name}, entry->label)) {
      status = FBM_REFUSE("--save-preset: '%s' is a factory preset; choose another name", name);
    }
  }
  fbm_presets_clear(&presets);
  return status;
}

// Finds a preset that was saved here under another spelling of the name. One that a host saved has
// another path, and is left alone.
static bool find_namesake(const FbmBatchSpec* spec, char bundle[PATH_MAX])
{
  fbm_bundles_load_saved(spec->world);
  FbmPresets presets = {0};
  const FbmStatus status = fbm_preset_list(&presets, spec->world, spec->plugin);
  bool is_found = false;
  for (size_t i = 0; i < presets.count && !status && !is_found; ++i) {
    const char* label = presets.entries[i].label;
    is_found = fbm_spelling_offer(&(FbmSpelling){.typed = spec->options->save_preset}, label) &&
               fbm_user_preset_bundle(spec->plugin, label, bundle) && access(bundle, F_OK) == 0;
  }
  fbm_presets_clear(&presets);
  return is_found;
}

// Any other file in the bundle is the user's, and keeps the folder there.
static bool remove_bundle(const char* bundle)
{
  char manifest[PATH_MAX + 16];
  char values[PATH_MAX + 16];
  snprintf(manifest, sizeof(manifest), "%s/manifest.ttl", bundle);
  snprintf(values, sizeof(values), "%s/" FBM_USER_PRESET_FILE, bundle);
  if (unlink(manifest) != 0) {
    fbm_report("warning: cannot remove the older preset '%s': %s", bundle, strerror(errno));
    return false;
  }
  unlink(values);
  rmdir(bundle);
  return true;
}

FbmStatus fbm_preset_save(const FbmJob* job)
{
  const FbmBatchSpec* spec = job->spec;
  float values[FBM_MAX_PORTS];
  memcpy(values, job->controls.values, sizeof(values));
  if (!job->options->seed) { // it stays at "auto", and the state says which seed is meant
    const int32_t seed = fbm_plugin_find_port(spec->plugin, "seed");
    values[seed] = spec->values[seed];
  }
  const FbmUserPreset preset = {
      .plugin = spec->plugin,
      .name = job->options->save_preset,
      .values = values,
      .state = {job->format.seed, spec->sound_version, spec->model.bytes, spec->model.size}};
  char bundle[PATH_MAX];
  if (!fbm_user_preset_bundle(spec->plugin, preset.name, bundle)) {
    return FBM_FAIL("--save-preset: presets go in ~/.lv2, and HOME names no folder");
  }
  const bool exists = access(bundle, F_OK) == 0;
  char older[PATH_MAX];
  const bool has_namesake = !exists && find_namesake(spec, older);
  const int error = fbm_user_preset_save(&preset, bundle);
  if (error) {
    return FBM_FAIL("--save-preset: cannot write '%s': %s", bundle, strerror(error));
  }
  const bool has_replaced = exists || (has_namesake && remove_bundle(older));
  if (fbm_automation_moves(&job->controls)) {
    fbm_report("warning: a preset holds no sweeps, so it has the first value of each");
  }
  if (!job->options->is_quiet) {
    fbm_report("%s the preset in '%s'", has_replaced ? "replaced" : "saved", bundle);
  }
  return FBM_DONE;
}
