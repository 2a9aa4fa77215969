// The presets that a world's loaded bundles hold.
#ifndef FBM_HOST_PRESETS_H
#define FBM_HOST_PRESETS_H

#include "host/world.h"

#include <stddef.h>

typedef struct {
  LilvNode* uri;
  char* label;
  const char* plugin_uri; // as given to fbm_presets_add()
} FbmPresetEntry;

/// Starts as all zeros.
typedef struct {
  FbmPresetEntry* entries;
  size_t count;
} FbmPresets;

/// Appends the plugin's presets that have a label, in alphabetical order. False without memory.
bool fbm_presets_add(FbmPresets* presets, FbmWorld* world, const char* plugin_uri);

/// Removes the entries for which `matches` is true, and keeps the order of the rest.
void fbm_presets_remove_if(FbmPresets* presets, bool (*matches)(const FbmPresetEntry* entry));

/// Frees the entries, and leaves an empty list.
void fbm_presets_clear(FbmPresets* presets);

/// Returns the preset's description, or null if it has none. The caller frees it.
char* fbm_preset_comment(FbmWorld* world, const FbmPresetEntry* preset);

/// Returns the file that holds the preset's values, or null. The caller frees it with lilv_free().
char* fbm_preset_path(FbmWorld* world, const FbmPresetEntry* preset);

#endif
