#include "support/presets.h"

#include "host/state.h"
#include "support/exercise.h"

#include <lv2/presets/presets.h>

#include <string.h>

static int by_uri(const void* a, const void* b)
{
  return strcmp(((const PresetName*)a)->uri, ((const PresetName*)b)->uri);
}

size_t presets_list(const FbmPlugin* plugin, PresetName* names)
{
  FbmWorld* world = test_host_world();
  LilvNode* type = lilv_new_uri(world->lilv, LV2_PRESETS__Preset);
  LilvNodes* presets = lilv_plugin_get_related(fbm_world_plugin(world, plugin->uri), type);
  size_t count = 0;
  LILV_FOREACH(nodes, i, presets) {
    assert_true(count < MAX_PRESETS);
    snprintf(names[count++].uri, sizeof(names->uri), "%s",
             lilv_node_as_uri(lilv_nodes_get(presets, i)));
  }
  qsort(names, count, sizeof(PresetName), by_uri);
  lilv_nodes_free(presets);
  lilv_node_free(type);
  fbm_world_free(world);
  return count;
}

LilvState* presets_state(FbmWorld* world, const char* uri)
{
  if (uri[0] == '/') {
    return non_null(lilv_state_new_from_file(world->lilv, &world->map, NULL, uri));
  }
  LilvNode* node = lilv_new_uri(world->lilv, uri);
  lilv_world_load_resource(world->lilv, node);
  LilvState* state = non_null(lilv_state_new_from_world(world->lilv, &world->map, node));
  lilv_node_free(node);
  return state;
}

FbmInstance* presets_open(const FbmPlugin* plugin, const char* uri, double rate_hz, uint32_t seed)
{
  FbmInstance* instance = exercise_open(plugin, rate_hz);
  test_host_set(instance, "seed=%u", seed);
  LilvState* state = presets_state(instance->world, uri);
  fbm_instance_restore(instance, state);
  lilv_state_free(state);
  // A model that is refused shows only in the log, and the default one would play in its place.
  assert_string_equal(instance->last_message, "");
  return instance;
}

bool presets_is_own(const FbmPlugin* plugin, const PresetName* name)
{
  const size_t length = strlen(plugin->uri);
  return strncmp(name->uri, plugin->uri, length) == 0 && name->uri[length] == '#';
}
