// Finds the preset that the user named.
#ifndef FBM_RENDER_PRESET_H
#define FBM_RENDER_PRESET_H

#include "render/presets/preset_file.h"

#include "host/presets.h"
#include "ports/port.h"

bool fbm_preset_is_factory(const FbmPresetEntry* entry);

/// Whether `name` is taken as a path.
bool fbm_preset_is_file(const char* name);

/// Loads a preset by name or by path. It must be for `plugin`, unless that is null. With
/// `prefers_model`, a name is sought among the Ambience's presets first. A plugin's name that no
/// preset has stands for that plugin's defaults.
FbmStatus fbm_preset_load(FbmPreset* preset, FbmWorld* world, const char* name,
                          const FbmPlugin* plugin, bool prefers_model);

/// Sets `values`, by port index, to the preset's controls or their defaults.
FbmStatus fbm_preset_controls(const FbmPreset* preset, FbmWorld* world, float* values,
                              const char* name);

/// Replaces `presets` with the loaded presets of `plugin`, or of all our plugins if it is null.
FbmStatus fbm_preset_list(FbmPresets* presets, FbmWorld* world, const FbmPlugin* plugin);

#endif
