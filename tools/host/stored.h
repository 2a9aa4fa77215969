// Reads what a saved state holds, without running its plugin.
#ifndef FBM_HOST_STORED_H
#define FBM_HOST_STORED_H

#include "host/world.h"

/// Sets `value` to that of the control port `symbol`; false if the state has none, or
/// lists it as stale, and so means its default.
bool fbm_stored_control(FbmWorld* world, const LilvState* state, const char* symbol, float* value);

/// Sets `value` to the number that the plugin saved under `key_uri`; false if it saved none.
bool fbm_stored_property(FbmWorld* world, const LilvState* state, const char* key_uri,
                         float* value);

/// Returns a copy of the atom:Chunk saved under `key_uri`, or null. The caller frees it.
void* fbm_stored_bytes(FbmWorld* world, const LilvState* state, const char* key_uri, size_t* size);

/// Returns a copy of the text saved under `key_uri`, or null. The caller frees it.
char* fbm_stored_text(FbmWorld* world, const LilvState* state, const char* key_uri);

#endif
