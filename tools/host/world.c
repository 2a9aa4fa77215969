#include "host/world.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

LV2_URID fbm_world_map(FbmWorld* world, const char* uri)
{
  for (uint32_t i = 0; i < world->uri_count; ++i) {
    if (strcmp(world->uris[i], uri) == 0) {
      return i + 1;
    }
  }
  char** uris = realloc(world->uris, (world->uri_count + 1) * sizeof(char*));
  if (!uris) {
    return 0;
  }
  world->uris = uris;
  uris[world->uri_count] = strdup(uri);
  return uris[world->uri_count] ? ++world->uri_count : 0;
}

static LV2_URID map_uri(LV2_URID_Map_Handle handle, const char* uri)
{
  return fbm_world_map(handle, uri);
}

static const char* unmap_uri(LV2_URID_Unmap_Handle handle, LV2_URID urid)
{
  const FbmWorld* world = handle;
  return urid > 0 && urid <= world->uri_count ? world->uris[urid - 1] : NULL;
}

FbmWorld* fbm_world_new(void)
{
  FbmWorld* world = calloc(1, sizeof(FbmWorld));
  if (!world) {
    return NULL;
  }
  world->map = (LV2_URID_Map){world, map_uri};
  world->unmap = (LV2_URID_Unmap){world, unmap_uri};
  world->lilv = lilv_world_new();
  if (!world->lilv) {
    free(world);
    return NULL;
  }
  return world;
}

void fbm_world_free(FbmWorld* world)
{
  if (!world) {
    return;
  }
  lilv_world_free(world->lilv);
  for (uint32_t i = 0; i < world->uri_count; ++i) {
    free(world->uris[i]);
  }
  free(world->uris);
  free(world);
}

bool fbm_world_load_bundle(FbmWorld* world, const char* folder, const char* name)
{
  char absolute[PATH_MAX];
  char path[2 * PATH_MAX];
  if (!realpath(folder, absolute)) {
    return false;
  }
  snprintf(path, sizeof(path), "%s/%s/manifest.ttl", absolute, name);
  if (access(path, R_OK) != 0) {
    return false;
  }
  strrchr(path, '/')[1] = '\0'; // lilv wants a bundle's URI to end in a slash
  LilvNode* bundle = lilv_new_file_uri(world->lilv, NULL, path);
  lilv_world_load_bundle(world->lilv, bundle);
  lilv_node_free(bundle);
  return true;
}

const LilvPlugin* fbm_world_plugin(FbmWorld* world, const char* uri)
{
  LilvNode* node = lilv_new_uri(world->lilv, uri);
  const LilvPlugin* plugin = lilv_plugins_get_by_uri(lilv_world_get_all_plugins(world->lilv), node);
  lilv_node_free(node);
  return plugin;
}
