#include "ports/catalog.h"

#include "plugin_list.h"

#include <string.h>

#define DECLARE(id) extern const FbmPlugin fbm_##id##_plugin;
FBM_EACH_PLUGIN(DECLARE)

#define ADDRESS(id) &fbm_##id##_plugin,
static const FbmPlugin* const plugins[] = {FBM_EACH_PLUGIN(ADDRESS)};

const FbmPlugin* fbm_catalog_plugin(uint32_t index)
{
  return index < FBM_PLUGIN_COUNT ? plugins[index] : NULL;
}

const FbmPlugin* fbm_catalog_find(const char* id_or_uri)
{
  for (uint32_t i = 0; i < FBM_PLUGIN_COUNT; ++i) {
    if (strcmp(plugins[i]->id, id_or_uri) == 0 || strcmp(plugins[i]->uri, id_or_uri) == 0) {
      return plugins[i];
    }
  }
  return NULL;
}
