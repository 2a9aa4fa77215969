#include "host/state.h"

#include <lv2/state/state.h>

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
  int32_t number;
} Property;

static const void* retrieve(LV2_State_Handle handle, uint32_t key, size_t* size, uint32_t* type,
                            uint32_t* flags)
{
  const Property* property = handle;
  *size = sizeof(property->number);
  *type = property->type;
  *flags = LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE;
  return key == property->key ? &property->number : NULL;
}

void fbm_instance_restore_number(FbmInstance* instance, const char* key_uri, int32_t number)
{
  const LV2_State_Interface* state =
      lilv_instance_get_extension_data(instance->lilv, LV2_STATE__interface);
  Property property = {fbm_world_map(instance->world, key_uri), instance->forge.Int, number};
  if (state) {
    state->restore(lilv_instance_get_handle(instance->lilv), retrieve, &property, 0,
                   (const LV2_Feature* const[]){NULL});
  }
}
