// The plugins and presets that a host knows, and its URID map. For one thread at a time.
#ifndef FBM_HOST_WORLD_H
#define FBM_HOST_WORLD_H

#include <lilv/lilv.h>
#include <lv2/urid/urid.h>

#include <stdbool.h>
#include <stdint.h>

typedef struct {
  LilvWorld* lilv;
  LV2_URID_Map map;
  LV2_URID_Unmap unmap;
  char** uris; // by URID - 1
  uint32_t uri_count;
} FbmWorld;

/// Returns a world with nothing loaded, or null without memory.
FbmWorld* fbm_world_new(void);

/// Frees the world. Its instances must be freed first.
void fbm_world_free(FbmWorld* world);

/// Loads the bundle `name` from `folder`, if it is there. Far quicker than searching LV2_PATH.
bool fbm_world_load_bundle(FbmWorld* world, const char* folder, const char* name);

/// Returns the loaded plugin with this URI, or null.
const LilvPlugin* fbm_world_plugin(FbmWorld* world, const char* uri);

LV2_URID fbm_world_map(FbmWorld* world, const char* uri);

#endif
