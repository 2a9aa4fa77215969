// A preset in memory, whatever kind of file it came from.
#ifndef FBM_RENDER_LOADED_PRESET_H
#define FBM_RENDER_LOADED_PRESET_H

#include "render/presets/port_values.h"

#include "host/world.h"

/// Starts as all zeros but for `flag`.
typedef struct {
  const char* flag; // that named it: "--preset" or "--add"
  const FbmPlugin* plugin;
  LilvState* state; // null for the plugin's defaults; the owner frees it with lilv_state_free()
  FbmPortValues written; // empty unless the controls came from a file of their own
  FbmWord factory_uri;   // empty unless it is a factory preset that was found by its name
} FbmPreset;

#endif
