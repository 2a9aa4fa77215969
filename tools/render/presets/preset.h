// Finds the preset that the user named.
#ifndef FBM_RENDER_PRESET_H
#define FBM_RENDER_PRESET_H

#include "render/base/report.h"

#include "host/presets.h"
#include "ports/port.h"

typedef struct {
  const FbmPlugin* plugin;
  LilvState* state; // null for the plugin's defaults; the owner frees it with lilv_state_free()
} FbmPreset;

/// Whether `name` is taken as a path.
bool fbm_preset_is_file(const char* name);

/// Loads a preset by name or by path. It must be for `plugin`, unless that is null.
FbmStatus fbm_preset_load(FbmPreset* preset, FbmWorld* world, const char* name,
                          const FbmPlugin* plugin);

/// Replaces `presets` with the loaded presets of `plugin`, or of all our plugins if it is null.
FbmStatus fbm_preset_list(FbmPresets* presets, FbmWorld* world, const FbmPlugin* plugin);

#endif
