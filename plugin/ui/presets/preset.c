#include "ui/presets/preset.h"

#include "ports/state.h"
#include "ui/utf8.h"

#include <lv2/core/lv2.h>
#include <lv2/presets/presets.h>
#include <lv2/state/state.h>
#include <serd/serd.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

static FbmTripleRange find(const FbmPresetSource* source, uint64_t subject,
                           const char* predicate_uri)
{
  const FbmTripleRange matches = fbm_triples_find(source->file, subject, predicate_uri);
  return matches.first ? matches : fbm_triples_find(source->manifest, subject, predicate_uri);
}

static const char* find_text(const FbmPresetSource* source, uint64_t subject,
                             const char* predicate_uri, const char* otherwise)
{
  const FbmTripleRange matches = find(source, subject, predicate_uri);
  return matches.first && matches.first->text && *matches.first->text ? matches.first->text
                                                                      : otherwise;
}

// Returns NaN unless the whole text is a number. serd's reader ignores the locale.
static double read_number(const char* text)
{
  if (!text || !strpbrk(text, "0123456789")) {
    return text && strcmp(text, "true") == 0    ? 1.0
           : text && strcmp(text, "false") == 0 ? 0.0
                                                : (double)NAN;
  }
  char* end = NULL;
  const double number = serd_strtod(text, &end);
  return *end == '\0' && isfinite(number) ? number : (double)NAN;
}

// A symbol that the plugin does not have is ignored, as by a host: it may be from a later release.
static const char* read_controls(FbmSnapshot* settings, const FbmPresetSource* source,
                                 FbmTripleRange ports)
{
  const FbmPlugin* plugin = source->plugin;
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    if (fbm_port_is_setting(&plugin->ports[i]) && !(plugin->ports[i].flags & FBM_NOT_IN_PRESETS)) {
      settings->values[i] = plugin->ports[i].initial;
    }
  }
  bool is_named[FBM_MAX_PORTS] = {false};
  for (size_t i = 0; ports.first && i < ports.count; ++i) {
    const uint64_t node = ports.first[i].object;
    const char* symbol = fbm_triples_text(source->file, node, LV2_CORE__symbol);
    // In Turtle, a decimal comma makes two values.
    const FbmTripleRange values = fbm_triples_find(source->file, node, LV2_PRESETS__value);
    const double value = read_number(values.first && values.count == 1 ? values.first->text : NULL);
    if (!symbol || isnan(value)) {
      return "a control's value is not a number";
    }
    const int32_t index = fbm_plugin_find_port(plugin, symbol);
    if (index != FBM_NO_PORT && fbm_port_is_setting(&plugin->ports[index])) {
      const FbmPort* port = &plugin->ports[index];
      const float legal = fbm_port_clean(port, (float)value, port->initial);
      if (is_named[index] && settings->values[index] != legal) {
        return "it gives a control two values";
      }
      is_named[index] = true;
      settings->values[index] = legal;
    }
  }
  return NULL;
}

static bool read_whole_number(int32_t* number, const char* text, double max)
{
  const double value = read_number(text);
  if (value >= 1.0 && value <= max) {
    *number = (int32_t)value;
    return true;
  }
  return !text;
}

static bool read_model(FbmSnapshot* settings, FbmModelPool* models, const char* base64)
{
  size_t size = 0;
  void* bytes = serd_base64_decode((const uint8_t*)base64, strlen(base64), &size);
  if (bytes && size > 0 && size <= FBM_MAX_MODEL_BYTES) {
    settings->model = fbm_model_pool_add(models, bytes, size);
  }
  serd_free(bytes);
  return settings->model != NULL;
}

static const char* read_state(FbmSnapshot* settings, const FbmPresetSource* source, uint64_t state)
{
  const FbmTriples* file = source->file;
  int32_t* version = &settings->numbers[FBM_NUMBER_SOUND_VERSION];
  if (!read_whole_number(&settings->numbers[FBM_NUMBER_SEED],
                         fbm_triples_text(file, state, FBM_STATE_SEED), FBM_MAX_SEED) ||
      !read_whole_number(version, fbm_triples_text(file, state, FBM_STATE_SOUND_VERSION),
                         INT32_MAX)) {
    return "its seed or its sound version is not a legal number";
  }
  *version = *version > FBM_SOUND_VERSION ? FBM_SOUND_VERSION : *version;
  const char* stale = fbm_triples_text(file, state, FBM_STATE_STALE_CONTROLS);
  for (uint32_t i = 0; stale && i < source->plugin->port_count; ++i) {
    const FbmPort* port = &source->plugin->ports[i];
    if (fbm_port_is_setting(port) && !isnan(fbm_state_find_stale(stale, port->symbol))) {
      settings->values[i] = port->initial;
    }
  }
  const char* model =
      source->plugin->has_model ? fbm_triples_text(file, state, FBM_STATE_MODEL) : NULL;
  return !model || read_model(settings, source->models, model) ? NULL : "its model is damaged";
}

const char* fbm_preset_read(FbmLibraryPreset* preset, const FbmPresetSource* source,
                            uint64_t uri_hash)
{
  const FbmTripleRange ports = fbm_triples_find(source->file, uri_hash, LV2_CORE__port);
  const FbmTripleRange state = fbm_triples_find(source->file, uri_hash, LV2_STATE__state);
  const FbmTripleRange bank = find(source, uri_hash, LV2_PRESETS__bank);
  const char* name = find_text(source, uri_hash, FBM_RDFS "label", NULL);
  if (!name || (!ports.first && !state.first)) {
    return name ? "it holds no values" : "it has no name";
  }
  const char* bank_name = preset->is_factory ? "Factory" : "User";
  if (bank.first) {
    bank_name = find_text(source, bank.first->object, FBM_RDFS "label", bank_name);
  }
  preset->uri_hash = uri_hash;
  fbm_utf8_copy_line(preset->name, sizeof(preset->name), name);
  fbm_utf8_copy_line(preset->bank, sizeof(preset->bank), bank_name);
  fbm_utf8_copy_line(preset->description, sizeof(preset->description),
                     find_text(source, uri_hash, FBM_RDFS "comment", ""));
  preset->settings = fbm_snapshot_empty();
  preset->settings.numbers[FBM_NUMBER_PRESET] = fbm_preset_id(uri_hash);
  const char* fault = read_controls(&preset->settings, source, ports);
  return fault || !state.first ? fault : read_state(&preset->settings, source, state.first->object);
}

bool fbm_preset_matches(const FbmLibraryPreset* preset, const FbmRemote* remote)
{
  const FbmSnapshot* settings = &preset->settings;
  for (uint32_t i = 0; i < remote->scene.plugin->port_count; ++i) {
    const float stored = settings->values[i];
    if (!isnan(stored) && !fbm_stored_value_matches(stored, remote->scene.values[i])) {
      return false;
    }
  }
  const int32_t seed = settings->numbers[FBM_NUMBER_SEED];
  const bool seed_differs = seed != FBM_ABSENT && seed != remote->numbers[FBM_NUMBER_SEED] &&
                            fbm_scene_value(&remote->scene, "seed") == 0.0;
  return !seed_differs && (!settings->model || settings->model == remote->scene.model);
}
