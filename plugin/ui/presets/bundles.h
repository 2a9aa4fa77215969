// The LV2 bundles that may hold presets: those beside the plugin's own, in LV2_PATH and in ~/.lv2.
#ifndef FBM_UI_PRESETS_BUNDLES_H
#define FBM_UI_PRESETS_BUNDLES_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
  char** paths; // absolute, with no slash at the end
  size_t count;
  size_t capacity;
  uint64_t stamp; // changes when a bundle is added, removed or saved again
} FbmBundleList;

/// `own_bundle` may be null.
FbmBundleList fbm_bundles_list(const char* own_bundle);

void fbm_bundles_free(FbmBundleList* list);

#endif
