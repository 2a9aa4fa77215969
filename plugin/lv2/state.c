// What a host keeps beside the controls: the automatic seed, and the version of the sound.
#include "lv2/instance.h"

static LV2_State_Status save(LV2_Handle handle, LV2_State_Store_Function store,
                             LV2_State_Handle state, uint32_t flags,
                             const LV2_Feature* const* features)
{
  (void)flags;
  (void)features;
  const FbmLv2Instance* instance = handle;
  const FbmUrids* urids = &instance->urids;
  if (!urids->state_seed) {
    return LV2_STATE_ERR_NO_FEATURE;
  }
  const uint32_t portable = LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE;
  const int32_t seed = (int32_t)fbm_auto_seed_get(fbm_processor_auto_seed(instance->processor));
  const int32_t version = FBM_SOUND_VERSION;
  const LV2_State_Status status =
      store(state, urids->state_seed, &seed, sizeof(seed), urids->atom_int, portable);
  return status ? status
                : store(state, urids->state_sound_version, &version, sizeof(version),
                        urids->atom_int, portable);
}

// There is one sound version so far, so the stored one has nothing to choose between.
static LV2_State_Status restore(LV2_Handle handle, LV2_State_Retrieve_Function retrieve,
                                LV2_State_Handle state, uint32_t flags,
                                const LV2_Feature* const* features)
{
  (void)flags;
  (void)features;
  const FbmLv2Instance* instance = handle;
  const FbmUrids* urids = &instance->urids;
  if (!urids->state_seed) {
    return LV2_STATE_ERR_NO_FEATURE;
  }
  size_t size = 0;
  uint32_t type = 0;
  uint32_t value_flags = 0;
  const void* value = retrieve(state, urids->state_seed, &size, &type, &value_flags);
  if (!value) {
    return LV2_STATE_SUCCESS; // as in a factory preset
  }
  const double seed = fbm_atom_number(urids, (LV2_Atom){(uint32_t)size, type}, value);
  return fbm_auto_seed_set(fbm_processor_auto_seed(instance->processor), seed)
             ? LV2_STATE_SUCCESS
             : LV2_STATE_ERR_BAD_TYPE;
}

const LV2_State_Interface fbm_lv2_state_interface = {save, restore};
