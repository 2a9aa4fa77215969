// Carla saves a plugin's settings as XML of its own (.carxs), not as an LV2 preset.
#ifndef FBM_RENDER_CARLA_H
#define FBM_RENDER_CARLA_H

#include "render/base/report.h"

#include "host/world.h"

#include <stdio.h>

/// Reads the controls and the whole-number properties. `path` names the file in messages.
FbmStatus fbm_carla_read(LilvState** state, FbmWorld* world, FILE* file, const char* path);

#endif
