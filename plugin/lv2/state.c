// LV2's state interface: turns the core's properties into atoms and back.
#include "lv2/atoms.h"
#include "lv2/instance.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  const FbmUrids* urids;
  LV2_State_Store_Function store;
  LV2_State_Handle handle;
  LV2_State_Status status;
} Writer;

static bool write_property(void* handle, FbmPropertyKey key, FbmValue value)
{
  Writer* writer = handle;
  const FbmUrids* urids = writer->urids;
  const int32_t number = (int32_t)value.number;
  LV2_URID type = value.type == FBM_VALUE_TEXT ? urids->atom_string : urids->atom_chunk;
  if (value.type == FBM_VALUE_NUMBER) {
    type = urids->atom_int;
    value.data = &number;
    value.size = sizeof(number);
  }
  writer->status = writer->store(writer->handle, urids->properties[key], value.data, value.size,
                                 type, LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE);
  return writer->status == LV2_STATE_SUCCESS;
}

static LV2_State_Status save(LV2_Handle handle, LV2_State_Store_Function store,
                             LV2_State_Handle state, uint32_t flags,
                             const LV2_Feature* const* features)
{
  (void)flags;
  (void)features;
  const FbmLv2Instance* instance = handle;
  if (!instance->urids.atom_int) {
    return LV2_STATE_ERR_NO_FEATURE;
  }
  Writer writer = {&instance->urids, store, state, LV2_STATE_SUCCESS};
  if (fbm_state_save(instance->processor, write_property, &writer)) {
    return LV2_STATE_SUCCESS;
  }
  return writer.status ? writer.status : LV2_STATE_ERR_UNKNOWN;
}

static void warn(void* handle, const char* message)
{
  FbmLv2Instance* instance = handle;
  lv2_log_warning(&instance->logger, "%s: %s\n", instance->plugin->name, message);
}

FbmLog fbm_lv2_log(FbmLv2Instance* instance)
{
  return (FbmLog){warn, instance};
}

static LV2_State_Status restore(LV2_Handle handle, LV2_State_Retrieve_Function retrieve,
                                LV2_State_Handle state, uint32_t flags,
                                const LV2_Feature* const* features)
{
  (void)features;
  FbmLv2Instance* instance = handle;
  const FbmUrids* urids = &instance->urids;
  if (!urids->atom_int) {
    return LV2_STATE_ERR_NO_FEATURE;
  }
  FbmValue values[FBM_SAVED_PROP_COUNT] = {0};
  // Carla frees a value when the next is retrieved, so each is copied.
  void* copies[FBM_SAVED_PROP_COUNT] = {0};
  for (FbmPropertyKey key = 0; key < FBM_SAVED_PROP_COUNT; ++key) {
    size_t size = 0;
    uint32_t type = 0;
    const void* data = retrieve(state, urids->properties[key], &size, &type, &flags);
    copies[key] = data && size <= FBM_MAX_MODEL_BYTES ? malloc(size ? size : 1) : NULL;
    if (copies[key]) {
      values[key] = fbm_atom_value(urids, type, memcpy(copies[key], data, size), size);
    } else if (data) {
      values[key].type = FBM_VALUE_UNREADABLE;
    }
  }
  const bool restored = fbm_state_restore(instance->processor, values, fbm_lv2_log(instance));
  for (FbmPropertyKey key = 0; key < FBM_SAVED_PROP_COUNT; ++key) {
    free(copies[key]);
  }
  return restored ? LV2_STATE_SUCCESS : LV2_STATE_ERR_BAD_TYPE;
}

const LV2_State_Interface fbm_lv2_state_interface = {save, restore};
