// Carla saves a plugin's settings as XML of its own (.carxs), not as an LV2 preset.
#ifndef FBM_RENDER_CARLA_H
#define FBM_RENDER_CARLA_H

#include "render/presets/loaded_preset.h"

#include <stdio.h>

/// Reads the controls and the plugin's state. `path` names the file in messages.
FbmStatus fbm_carla_read(FbmPreset* preset, FbmWorld* world, FILE* file, const char* path);

#endif
