// One LV2 preset, read from the statements about it.
#ifndef FBM_UI_PRESETS_PRESET_H
#define FBM_UI_PRESETS_PRESET_H

#include "ui/presets/triples.h"
#include "ui/session/model_pool.h"
#include "ui/session/remote.h"

#define FBM_RDFS "http://www.w3.org/2000/01/rdf-schema#"

typedef struct {
  uint64_t uri_hash;
  bool is_factory;
  char name[128]; // these three are lines of valid UTF-8
  char bank[48];
  char description[256];
  FbmSnapshot settings; // with its id as FBM_NUMBER_PRESET
} FbmLibraryPreset;

typedef struct {
  const FbmPlugin* plugin;
  FbmModelPool* models;
  const FbmTriples* manifest;
  const FbmTriples* file; // the preset's own, which may be the manifest
} FbmPresetSource;

/// Returns an id that stays the same from one run to the next, and is never FBM_NO_PRESET.
static inline int32_t fbm_preset_id(uint64_t uri_hash)
{
  return 1 + (int32_t)(uri_hash % INT32_MAX);
}

/// Reads the preset whose URI has this hash. A control that it does not name gets its default,
/// unless presets usually leave that control alone. Returns null, or why it cannot be used.
const char* fbm_preset_read(FbmLibraryPreset* preset, const FbmPresetSource* source,
                            uint64_t uri_hash);

/// Whether the plugin has the preset's controls, seed and model. The sound version is not compared.
bool fbm_preset_matches(const FbmLibraryPreset* preset, const FbmRemote* remote);

#endif
