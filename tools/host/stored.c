#include "host/stored.h"

#include "host/state.h"

#include <lv2/state/state.h>

#include <string.h>

typedef struct {
  FbmWorld* world;
  const char* name;
  float value;
  bool found;
} Query;

static void match_control(const char* symbol, void* data, const void* value, uint32_t size,
                          uint32_t type)
{
  Query* query = data;
  if (strcmp(symbol, query->name) == 0) {
    query->found = fbm_world_read_number(query->world, value, size, type, &query->value);
  }
}

static bool answer(const Query* query, float* value)
{
  if (query->found) {
    *value = query->value;
  }
  return query->found;
}

bool fbm_stored_control(FbmWorld* world, const LilvState* state, const char* symbol, float* value)
{
  Query query = {.world = world, .name = symbol};
  lilv_state_emit_port_values(state, match_control, &query);
  return answer(&query, value);
}

static LV2_State_Status match_property(LV2_Handle handle, LV2_State_Retrieve_Function retrieve,
                                       LV2_State_Handle state, uint32_t flags,
                                       const LV2_Feature* const* features)
{
  (void)features;
  Query* query = handle;
  size_t size = 0;
  uint32_t type = 0;
  const void* value =
      retrieve(state, fbm_world_map(query->world, query->name), &size, &type, &flags);
  query->found =
      value && fbm_world_read_number(query->world, value, (uint32_t)size, type, &query->value);
  return LV2_STATE_SUCCESS;
}

static const void* reader_extension(const char* uri)
{
  static const LV2_State_Interface interface = {.restore = match_property};
  return strcmp(uri, LV2_STATE__interface) == 0 ? &interface : NULL;
}

// lilv shows properties only to a plugin that is being restored, so the query poses as one.
bool fbm_stored_property(FbmWorld* world, const LilvState* state, const char* key_uri, float* value)
{
  static const LV2_Descriptor reader = {.extension_data = reader_extension};
  Query query = {.world = world, .name = key_uri};
  LilvInstance instance = {.lv2_descriptor = &reader, .lv2_handle = &query};
  lilv_state_restore(state, &instance, NULL, NULL, 0, NULL);
  return answer(&query, value);
}
