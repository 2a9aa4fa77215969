// A user's preset as a bundle in ~/.lv2, where hosts look for it.
#ifndef FBM_PORTS_USER_PRESET_H
#define FBM_PORTS_USER_PRESET_H

#include "ports/state_turtle.h"

#include <limits.h>

enum {
  FBM_MAX_PRESET_NAME = 100 // bytes
};

/// The file in the bundle that holds the values. Its URI is the preset's.
#define FBM_USER_PRESET_FILE "preset.ttl"

typedef struct {
  const FbmPlugin* plugin;
  const char* name;    // UTF-8, of at most FBM_MAX_PRESET_NAME bytes
  const float* values; // by port index; a control whose value is NaN is left out
  FbmPresetState state;
} FbmUserPreset;

/// Writes the path of the bundle for this name. Returns false if HOME names no folder.
bool fbm_user_preset_bundle(const FbmPlugin* plugin, const char* name, char bundle[PATH_MAX]);

/// Writes the bundle, the same in every locale. Returns 0, or an errno; after an error, a preset
/// that was there is still whole.
int fbm_user_preset_save(const FbmUserPreset* preset, const char* bundle);

#endif
