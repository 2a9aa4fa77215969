// Reads a preset from the disk.
#ifndef FBM_RENDER_PRESET_FILE_H
#define FBM_RENDER_PRESET_FILE_H

#include "render/presets/loaded_preset.h"

/// Reads a Turtle file, a bundle that holds one such file, or Carla's .carxs. `uri` picks a preset
/// from a Turtle file; with null there must be only one. On success the state names its plugin.
FbmStatus fbm_preset_file_read(FbmPreset* preset, FbmWorld* world, const char* path,
                               const char* uri);

#endif
