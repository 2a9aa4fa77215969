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
