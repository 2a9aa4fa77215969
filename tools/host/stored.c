#include "host/stored.h"

#include "host/state.h"
#include "ports/state.h"

#include <lv2/state/state.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  LV2_URID key;
  LV2_URID type;
  size_t size;
  char* copy; // with a terminator after it; null if the state has no such property
} Property;

static LV2_State_Status copy_property(LV2_Handle handle, LV2_State_Retrieve_Function retrieve,
                                      LV2_State_Handle state, uint32_t flags,
                                      const LV2_Feature* const* features)
{
  (void)features;
  Property* property = handle;
  const void* value = retrieve(state, property->key, &property->size, &property->type, &flags);
  property->copy = value ? calloc(property->size + 1, 1) : NULL;
  if (property->copy) {
    memcpy(property->copy, value, property->size);
  }
  return LV2_STATE_SUCCESS;
}

static const void* reader_extension(const char* uri)
{
  static const LV2_State_Interface interface = {.restore = copy_property};
  return strcmp(uri, LV2_STATE__interface) == 0 ? &interface : NULL;
}

// lilv shows properties only to a plugin that is being restored, so the reader poses as one.
static Property read_property(FbmWorld* world, const LilvState* state, const char* key_uri)
{
  static const LV2_Descriptor reader = {.extension_data = reader_extension};
  Property property = {.key = fbm_world_map(world, key_uri)};
  LilvInstance instance = {.lv2_descriptor = &reader, .lv2_handle = &property};
  lilv_state_restore(state, &instance, NULL, NULL, 0, NULL);
  return property;
}

bool fbm_stored_property(FbmWorld* world, const LilvState* state, const char* key_uri, float* value)
{
  const Property property = read_property(world, state, key_uri);
  const bool found =
      property.copy &&
      fbm_world_read_number(world, property.copy, (uint32_t)property.size, property.type, value);
  free(property.copy);
  return found;
}

char* fbm_stored_text(FbmWorld* world, const LilvState* state, const char* key_uri)
{
  return read_property(world, state, key_uri).copy;
}

void* fbm_stored_bytes(FbmWorld* world, const LilvState* state, const char* key_uri, size_t* size)
{
  const Property property = read_property(world, state, key_uri);
  if (property.type != fbm_world_map(world, LV2_ATOM__Chunk)) {
    free(property.copy);
    return NULL;
  }
  *size = property.size;
  return property.copy;
}

typedef struct {
  FbmWorld* world;
  const char* symbol;
  float value;
  bool found;
} ControlQuery;

static void match_control(const char* symbol, void* data, const void* value, uint32_t size,
                          uint32_t type)
{
  ControlQuery* query = data;
  if (strcmp(symbol, query->symbol) == 0) {
    query->found = fbm_world_read_number(query->world, value, size, type, &query->value);
  }
}

bool fbm_stored_control(FbmWorld* world, const LilvState* state, const char* symbol, float* value)
{
  const Property stale = read_property(world, state, FBM_STATE_STALE_CONTROLS);
  ControlQuery query = {.world = world, .symbol = symbol};
  if (!stale.copy || isnan(fbm_state_find_stale(stale.copy, symbol))) {
    lilv_state_emit_port_values(state, match_control, &query);
  }
  free(stale.copy);
  if (query.found) {
    *value = query.value;
  }
  return query.found;
}
