// An instance's controls and internal state, as hosts keep them in projects and presets.
#ifndef FBM_HOST_STATE_H
#define FBM_HOST_STATE_H

#include "host/instance.h"

/// Returns the state as it is now. The caller frees it with lilv_state_free().
LilvState* fbm_instance_save(FbmInstance* instance);

/// Sets the controls and internal state that `state` holds, and leaves the rest.
void fbm_instance_restore(FbmInstance* instance, const LilvState* state);

/// Restores an internal state that holds only this one whole number.
void fbm_instance_restore_number(FbmInstance* instance, const char* key_uri, int32_t number);

/// Restores an internal state that holds only this atom:Chunk. Returns false if the plugin refuses
/// it, and then `last_message` may say why.
bool fbm_instance_restore_bytes(FbmInstance* instance, const char* key_uri, const void* bytes,
                                size_t size);

/// Returns a copy of the atom:Chunk that the plugin saves under `key_uri`, or null. The caller
/// frees it.
void* fbm_instance_save_bytes(FbmInstance* instance, const char* key_uri, size_t* size);

/// Reads a port value of any numeric atom type, as lilv hands them out; false for other types.
bool fbm_world_read_number(FbmWorld* world, const void* value, uint32_t size, LV2_URID type,
                           float* number);

#endif
