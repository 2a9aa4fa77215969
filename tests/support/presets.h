// The factory presets, as lilv finds them.
#ifndef FBM_TESTS_PRESETS_H
#define FBM_TESTS_PRESETS_H

#include "support/test_host.h"

enum {
  MAX_PRESETS = 128
};

typedef struct {
  char uri[96];
} PresetName;

/// Writes the plugin's presets in order of URI, and returns how many there are.
size_t presets_list(const FbmPlugin* plugin, PresetName* names);

/// Whether a preset is named after this plugin. The Ambience's are listed for its surround version
/// too.
bool presets_is_own(const FbmPlugin* plugin, const PresetName* name);

/// Returns the state of a preset, or of a file given by its absolute path. The caller frees it with
/// lilv_state_free().
LilvState* presets_state(FbmWorld* world, const char* uri);

/// Opens the plugin with this preset and seed, and a chord held.
FbmInstance* presets_open(const FbmPlugin* plugin, const char* uri, double rate_hz, uint32_t seed);

#endif
