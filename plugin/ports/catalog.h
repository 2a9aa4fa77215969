// Every plugin of the bundle.
#ifndef FBM_PORTS_CATALOG_H
#define FBM_PORTS_CATALOG_H

#include "ports/port.h"

/// Returns the plugin at `index`, or null past the last.
const FbmPlugin* fbm_catalog_plugin(uint32_t index);

/// Returns the plugin with this id or URI, or null.
const FbmPlugin* fbm_catalog_find(const char* id_or_uri);

#endif
