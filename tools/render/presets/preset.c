#include "render/presets/preset.h"

#include "render/base/spelling.h"
#include "render/presets/bundles.h"
#include "render/sources/input.h"

#include "host/stored.h"
#include "ports/catalog.h"
#include "ports/state.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool fbm_preset_is_factory(const FbmPresetEntry* entry)
{
  return strncmp(lilv_node_as_string(entry->uri), FBM_URI_PREFIX, strlen(FBM_URI_PREFIX)) == 0;
}

// The surround Ambience's factory presets are the stereo one's, which --layout plays just as well.
static bool is_surround_copy(const FbmPresetEntry* entry)
{
  return fbm_preset_is_factory(entry) &&
         strcmp(entry->plugin_uri, FBM_URI_PREFIX "ambience-surround") == 0;
}

FbmStatus fbm_preset_list(FbmPresets* presets, FbmWorld* world, const FbmPlugin* plugin)
{
  fbm_presets_clear(presets);
  for (uint32_t i = 0; fbm_catalog_plugin(i); ++i) {
    const FbmPlugin* each = fbm_catalog_plugin(i);
    if ((!plugin || plugin == each) && !fbm_presets_add(presets, world, each->uri)) {
      return FBM_FAIL("out of memory");
    }
  }
  if (!plugin) {
    fbm_presets_remove_if(presets, is_surround_copy);
  }
  return FBM_DONE;
}

// Among labels that differ only in letter case, the one typed exactly wins.
static const FbmPresetEntry* find_label(const FbmPresets* presets, FbmSpelling* spelling)
{
  const FbmPresetEntry* found = NULL;
  for (size_t i = 0; i < presets->count; ++i) {
    const FbmPresetEntry* entry = &presets->entries[i];
    if (fbm_spelling_offer(spelling, entry->label) &&
        (!found || strcmp(entry->label, spelling->typed) == 0)) {
      found = entry;
    }
  }
  return found;
}

static void warn_of_namesake(const FbmPresets* presets, const FbmPresetEntry* chosen,
                             const char* name)
{
  const bool is_exact = strcmp(chosen->label, name) == 0;
  for (const FbmPresetEntry* other = presets->entries; other < presets->entries + presets->count;
       ++other) {
    const bool matches = is_exact ? strcmp(other->label, name) == 0
                                  : fbm_spelling_offer(&(FbmSpelling){.typed = name}, other->label);
    if (matches && other != chosen) {
      fbm_report("warning: using the preset '%s' of %s, and not '%s' of %s; to choose, give its "
                 "exact name and --plugin, or its path",
                 chosen->label, fbm_catalog_find(chosen->plugin_uri)->name, other->label,
                 fbm_catalog_find(other->plugin_uri)->name);
      return;
    }
  }
}

static bool looks_like_path(const char* name)
{
  return strchr(name, '/') || fbm_ends_in(name, ".ttl") || fbm_ends_in(name, ".lv2") ||
         fbm_ends_in(name, ".carxs");
}

static FbmStatus read_entry(FbmPreset* preset, FbmWorld* world, const FbmPresetEntry* entry)
{
  const char* uri = lilv_node_as_string(entry->uri);
  if (fbm_preset_is_factory(entry)) {
    snprintf(preset->factory_uri.text, sizeof(preset->factory_uri.text), "%s", uri);
  }
  char* path = fbm_preset_path(world, entry);
  if (!path) { // the manifest holds it all
    preset->state = lilv_state_new_from_world(world->lilv, &world->map, entry->uri);
    return preset->state ? FBM_DONE : FBM_FAIL("%s: cannot load '%s'", preset->flag, entry->label);
  }
  const FbmStatus status = fbm_preset_file_read(preset, world, path, uri);
  lilv_free(path);
  return status;
}

static FbmStatus refuse_sound(const FbmPreset* preset, const char* path)
{
  return FBM_REFUSE(
      "%s: '%s' is a sound, not a preset; to make more of it use %s", preset->flag, path,
      strcmp(preset->flag, "--add") == 0 ? "--add ambience --learn FILE"
                                         : "--learn FILE, and for a render's settings use --from");
}

static FbmStatus read_file(FbmPreset* preset, FbmWorld* world, const char* path)
{
  return fbm_is_sound_file(path) ? refuse_sound(preset, path)
                                 : fbm_preset_file_read(preset, world, path, NULL);
}

static const FbmPlugin* find_plugin(const char* name)
{
  uint32_t i = 0;
  while (fbm_catalog_plugin(i) &&
         !fbm_spelling_offer(&(FbmSpelling){.typed = name}, fbm_catalog_plugin(i)->id)) {
    ++i;
  }
  return fbm_catalog_plugin(i);
}

static FbmStatus read_named(FbmPreset* preset, FbmWorld* world, const FbmPresets* presets,
                            const char* name)
{
  FbmSpelling spelling = {.typed = name};
  const FbmPresetEntry* entry = find_label(presets, &spelling);
  if (entry) {
    warn_of_namesake(presets, entry, name);
    return read_entry(preset, world, entry);
  }
  preset->plugin = find_plugin(name);
  if (preset->plugin) {
    return FBM_DONE;
  }
  if (looks_like_path(name) || fbm_is_sound_file(name)) {
    return read_file(preset, world, name);
  }
  if (access(name, R_OK) == 0 && strchr(name, '.')) {
    return FBM_REFUSE("%s: '%s' is not a preset; for a render's settings use --from", preset->flag,
                      name);
  }
  if (fbm_spelling_is_close(&spelling)) {
    return FBM_REFUSE("%s: there is no preset '%s'; did you mean '%s'?", preset->flag, name,
                      spelling.nearest);
  }
  return FBM_REFUSE("%s: there is no preset '%s'; --list-presets shows them", preset->flag, name);
}

static bool lacks(const FbmPresets* presets, const char* name)
{
  return !find_label(presets, &(FbmSpelling){.typed = name});
}

// Other plugins' presets come last, so that the refusal can say whose it is.
static FbmStatus search(FbmPreset* preset, FbmWorld* world, const char* name,
                        const FbmPlugin* plugin)
{
  FbmPresets presets = {0};
  FbmStatus status = fbm_preset_list(&presets, world, plugin);
  if (!status && lacks(&presets, name)) {
    fbm_bundles_load_saved(world);
    status = fbm_preset_list(&presets, world, plugin);
  }
  if (!status && plugin && lacks(&presets, name)) {
    status = fbm_preset_list(&presets, world, NULL);
  }
  status = status ? status : read_named(preset, world, &presets, name);
  fbm_presets_clear(&presets);
  return status;
}

bool fbm_preset_is_file(const char* name)
{
  return looks_like_path(name) && access(name, F_OK) == 0;
}

FbmStatus fbm_preset_load(FbmPreset* preset, FbmWorld* world, const char* name,
                          const FbmPlugin* plugin, bool prefers_model)
{
  const FbmPlugin* preferred = prefers_model && !plugin ? fbm_catalog_find("ambience") : plugin;
  const FbmStatus status = fbm_preset_is_file(name) ? read_file(preset, world, name)
                                                    : search(preset, world, name, preferred);
  if (status) {
    return status;
  }
  const char* uri = preset->state ? lilv_node_as_string(lilv_state_get_plugin_uri(preset->state))
                                  : preset->plugin->uri;
  preset->plugin = fbm_catalog_find(uri);
  if (preset->plugin && preset->plugin->has_model && plugin && plugin->has_model) {
    preset->plugin = plugin; // both Ambiences play the same models
  }
  if (!preset->plugin || (plugin && plugin != preset->plugin)) {
    return FBM_REFUSE("%s: '%s' is for %s, not for %s", preset->flag, name,
                      preset->plugin ? preset->plugin->name : uri,
                      plugin ? plugin->name : "an fBm plugin");
  }
  return FBM_DONE;
}

// Hosts also save a pressed button, or a plugin that was bypassed. Neither is part of the sound.
static bool is_part_of_sound(const FbmPort* port)
{
  return port->kind == FBM_CONTROL_IN && !(port->flags & FBM_TRIGGER) &&
         strcmp(port->symbol, "enabled") != 0 && strcmp(port->symbol, "learn") != 0;
}

FbmStatus fbm_preset_controls(const FbmPreset* preset, FbmWorld* world, float* values,
                              const char* name)
{
  const FbmPlugin* plugin = preset->plugin;
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const FbmPort* port = &plugin->ports[i];
    values[i] = port->initial;
    if (preset->state && !preset->written.count) {
      fbm_stored_control(world, preset->state, port->symbol, &values[i]);
    }
  }
  const FbmStatus status =
      fbm_port_values_read(&preset->written, plugin, values, preset->flag, name);
  char* stale =
      preset->state ? fbm_stored_text(world, preset->state, FBM_STATE_STALE_CONTROLS) : NULL;
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const FbmPort* port = &plugin->ports[i];
    const bool counts =
        is_part_of_sound(port) && (!stale || isnan(fbm_state_find_stale(stale, port->symbol)));
    values[i] = fbm_port_clean(port, counts ? values[i] : port->initial, port->initial);
  }
  free(stale);
  return status;
}
