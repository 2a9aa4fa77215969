// Reads a preset from the disk.
#ifndef FBM_RENDER_PRESET_FILE_H
#define FBM_RENDER_PRESET_FILE_H

#include "render/presets/port_values.h"

#include "host/world.h"

/// Starts as all zeros.
typedef struct {
  const FbmPlugin* plugin;
  LilvState* state; // null for the plugin's defaults; the owner frees it with lilv_state_free()
  FbmPortValues written; // empty unless the controls came from a file of their own
  FbmWord factory_uri;   // empty unless it is a factory preset that was found by its name
} FbmPreset;

/// Reads a Turtle file, a bundle that holds one such file, or Carla's .carxs. `uri` picks a preset
/// from a Turtle file; with null there must be only one. On success the state names its plugin.
FbmStatus fbm_preset_file_read(FbmPreset* preset, FbmWorld* world, const char* path,
                               const char* uri);

#endif
