// The settings that a render carries: one line of ASCII, the same in every kind of file.
//
//     fbm-render 0.2.0 settings (sound 1): --plugin=texture --duration=10s --loop ... --width=1;
//
// Each further layer of a scene follows as --add=PLUGIN and its controls.
//
// A byte of a file's name or a tag that is not plain is written as \xHH. Every later release must
// read this form, so a stored flag's name and meaning never change.
#ifndef FBM_RENDER_SETTINGS_H
#define FBM_RENDER_SETTINGS_H

#include "render/cli/options.h"

#define FBM_SETTINGS_HEAD "fbm-render " FBM_VERSION " settings (sound %u):"

enum {
  FBM_MAX_SETTINGS_BYTES = 1 << 20
};

/// Finds a line of settings among any `size` bytes, from offset `*start` up to `*end`.
bool fbm_settings_find(const char* bytes, size_t size, size_t* start, size_t* end);

/// Finds the settings among any `size` bytes, and adds those that no typed flag overrides.
/// The bytes are changed, and must outlive the options. `name` stands for them in messages.
FbmStatus fbm_settings_parse(FbmOptions* options, char* bytes, size_t size, const char* name);

#endif
