#include "host/presets.h"

#include <lv2/presets/presets.h>

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static char* copy_property(FbmWorld* world, const LilvNode* subject, const char* property_uri)
{
  LilvNode* property = lilv_new_uri(world->lilv, property_uri);
  LilvNode* value = lilv_world_get(world->lilv, subject, property, NULL);
  char* text = value ? strdup(lilv_node_as_string(value)) : NULL;
  lilv_node_free(value);
  lilv_node_free(property);
  return text;
}

// A preset's own file is parsed only for what its manifest leaves out.
static char* look_up(FbmWorld* world, const LilvNode* preset, const char* property_uri)
{
  char* text = copy_property(world, preset, property_uri);
  if (!text) {
    lilv_world_load_resource(world->lilv, preset);
    text = copy_property(world, preset, property_uri);
  }
  return text;
}

static int compare_labels(const void* a, const void* b)
{
  const FbmPresetEntry* first = a;
  const FbmPresetEntry* second = b;
  const int order = strcasecmp(first->label, second->label);
  return order ? order : strcmp(lilv_node_as_string(first->uri), lilv_node_as_string(second->uri));
}

// A window, or a bank of presets, also applies to a plugin.
static bool is_preset(FbmWorld* world, const LilvNode* subject)
{
  LilvNode* type = lilv_new_uri(world->lilv, LILV_NS_RDF "type");
  LilvNode* preset = lilv_new_uri(world->lilv, LV2_PRESETS__Preset);
  const bool answer = lilv_world_ask(world->lilv, subject, type, preset);
  lilv_node_free(preset);
  lilv_node_free(type);
  return answer;
}

static bool append(FbmPresets* presets, FbmWorld* world, const char* plugin_uri,
                   const LilvNodes* uris)
{
  const size_t start = presets->count;
  FbmPresetEntry* entries =
      realloc(presets->entries, (start + lilv_nodes_size(uris) + 1) * sizeof(FbmPresetEntry));
  if (!entries) {
    return false;
  }
  presets->entries = entries;
  LILV_FOREACH(nodes, i, uris) {
    const LilvNode* uri = lilv_nodes_get(uris, i);
    char* label = is_preset(world, uri) ? look_up(world, uri, LILV_NS_RDFS "label") : NULL;
    if (label) {
      entries[presets->count++] = (FbmPresetEntry){lilv_node_duplicate(uri), label, plugin_uri};
    }
  }
  qsort(entries + start, presets->count - start, sizeof(FbmPresetEntry), compare_labels);
  return true;
}

// Not lilv_plugin_get_related(), which first parses the plugin's whole description.
bool fbm_presets_add(FbmPresets* presets, FbmWorld* world, const char* plugin_uri)
{
  LilvNode* plugin = lilv_new_uri(world->lilv, plugin_uri);
  LilvNode* applies_to = lilv_new_uri(world->lilv, LV2_CORE__appliesTo);
  LilvNodes* uris = lilv_world_find_nodes(world->lilv, NULL, applies_to, plugin);
  const bool added = !uris || append(presets, world, plugin_uri, uris);
  lilv_nodes_free(uris);
  lilv_node_free(applies_to);
  lilv_node_free(plugin);
  return added;
}

void fbm_presets_remove_if(FbmPresets* presets, bool (*matches)(const FbmPresetEntry* entry))
{
  size_t kept = 0;
  for (size_t i = 0; i < presets->count; ++i) {
    FbmPresetEntry* entry = &presets->entries[i];
    if (matches(entry)) {
      lilv_node_free(entry->uri);
      free(entry->label);
    } else {
      presets->entries[kept++] = *entry;
    }
  }
  presets->count = kept;
}

void fbm_presets_clear(FbmPresets* presets)
{
  for (size_t i = 0; i < presets->count; ++i) {
    lilv_node_free(presets->entries[i].uri);
    free(presets->entries[i].label);
  }
  free(presets->entries);
  *presets = (FbmPresets){0};
}

char* fbm_preset_comment(FbmWorld* world, const FbmPresetEntry* preset)
{
  return look_up(world, preset->uri, LILV_NS_RDFS "comment");
}

char* fbm_preset_path(FbmWorld* world, const FbmPresetEntry* preset)
{
  char* uri = copy_property(world, preset->uri, LILV_NS_RDFS "seeAlso");
  char* path = uri ? lilv_file_uri_parse(uri, NULL) : NULL;
  free(uri);
  return path;
}
