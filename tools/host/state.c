#include "host/state.h"

#include <lv2/state/state.h>

#include <stdlib.h>
#include <string.h>

bool fbm_world_read_number(FbmWorld* world, const void* value, uint32_t size, LV2_URID type,
                           float* number)
{
  const bool is_int =
      type == fbm_world_map(world, LV2_ATOM__Int) || type == fbm_world_map(world, LV2_ATOM__Bool);
  if (type == fbm_world_map(world, LV2_ATOM__Float) && size == sizeof(float)) {
    *number = *(const float*)value;
  } else if (type == fbm_world_map(world, LV2_ATOM__Double) && size == sizeof(double)) {
    *number = (float)*(const double*)value;
  } else if (is_int && size == sizeof(int32_t)) {
    *number = (float)*(const int32_t*)value;
  } else if (type == fbm_world_map(world, LV2_ATOM__Long) && size == sizeof(int64_t)) {
    *number = (float)*(const int64_t*)value;
  } else {
    return false;
  }
  return true;
}

static const void* get_control(const char* symbol, void* data, uint32_t* size, uint32_t* type)
{
  const FbmInstance* instance = data;
  *size = sizeof(float);
  *type = instance->forge.Float;
  return fbm_instance_floats(instance, symbol);
}

static void set_control(const char* symbol, void* data, const void* value, uint32_t size,
                        uint32_t type)
{
  const FbmInstance* instance = data;
  float* control = fbm_instance_floats(instance, symbol);
  if (control) {
    fbm_world_read_number(instance->world, value, size, type, control);
  }
}

LilvState* fbm_instance_save(FbmInstance* instance)
{
  return lilv_state_new_from_instance(instance->plugin, instance->lilv, &instance->world->map, NULL,
                                      NULL, NULL, NULL, get_control, instance,
                                      LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE, NULL);
}

void fbm_instance_restore(FbmInstance* instance, const LilvState* state)
{
  lilv_state_restore(state, instance->lilv, set_control, instance, 0, NULL);
}

typedef struct {
  LV2_URID key;
  LV2_URID type;
  const void* value;
  size_t size;
} Property;

static const void* retrieve(LV2_State_Handle handle, uint32_t key, size_t* size, uint32_t* type,
                            uint32_t* flags)
{
  const Property* property = handle;
  *size = property->size;
  *type = property->type;
  *flags = LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE;
  return key == property->key ? property->value : NULL;
}

static bool restore_property(FbmInstance* instance, Property property)
{
  const LV2_State_Interface* state =
      lilv_instance_get_extension_data(instance->lilv, LV2_STATE__interface);
  return state && state->restore(lilv_instance_get_handle(instance->lilv), retrieve, &property, 0,
                                 (const LV2_Feature* const[]){NULL}) == LV2_STATE_SUCCESS;
}

void fbm_instance_restore_number(FbmInstance* instance, const char* key_uri, int32_t number)
{
  const LV2_URID key = fbm_world_map(instance->world, key_uri);
  restore_property(instance, (Property){key, instance->forge.Int, &number, sizeof(number)});
}

bool fbm_instance_restore_bytes(FbmInstance* instance, const char* key_uri, const void* bytes,
                                size_t size)
{
  const LV2_URID key = fbm_world_map(instance->world, key_uri);
  return restore_property(instance, (Property){key, instance->forge.Chunk, bytes, size});
}

typedef struct {
  LV2_URID key;
  LV2_URID type;
  void* copy;
  size_t size;
} Wanted;

static LV2_State_Status copy_if_wanted(LV2_State_Handle handle, uint32_t key, const void* value,
                                       size_t size, uint32_t type, uint32_t flags)
{
  (void)flags;
  Wanted* wanted = handle;
  if (key == wanted->key && type == wanted->type && !wanted->copy) {
    wanted->copy = malloc(size);
    if (!wanted->copy) {
      return LV2_STATE_ERR_NO_SPACE;
    }
    memcpy(wanted->copy, value, size);
    wanted->size = size;
  }
  return LV2_STATE_SUCCESS;
}

void* fbm_instance_save_bytes(FbmInstance* instance, const char* key_uri, size_t* size)
{
  const LV2_State_Interface* state =
      lilv_instance_get_extension_data(instance->lilv, LV2_STATE__interface);
  Wanted wanted = {.key = fbm_world_map(instance->world, key_uri), .type = instance->forge.Chunk};
  if (state) {
    state->save(lilv_instance_get_handle(instance->lilv), copy_if_wanted, &wanted,
                LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE, (const LV2_Feature* const[]){NULL});
  }
  *size = wanted.size;
  return wanted.copy;
}
