// Sets the options, and tells which were given.
#ifndef FBM_RENDER_OPTIONS_H
#define FBM_RENDER_OPTIONS_H

#include "render/cli/flag.h"

/// Sets every flag to its default.
void fbm_options_init(FbmOptions* options);

/// Frees the layers after the first.
void fbm_options_clear(FbmOptions* options);

/// Inserts a layer with no flags after `previous`, in the scene that begins with `first`.
FbmStatus fbm_options_add_layer(FbmOptions* first, FbmOptions** previous);

/// Copies the flags that apply to a whole scene into every layer. Call it once all are read.
void fbm_options_share(FbmOptions* first);

uint32_t fbm_options_layer_count(const FbmOptions* first);

/// Takes a flag and its value, which is null if the flag has none.
FbmStatus fbm_options_set(FbmOptions* options, const FbmFlag* flag, const char* text);

/// Whether the flag with this name, which must exist, was given.
bool fbm_options_has(const FbmOptions* options, const char* name);

/// Whether the flag was given on the command line itself, and not taken from an earlier render.
bool fbm_options_typed_flag(const FbmOptions* options, const char* name);

/// Whether a sound or a plot is to be written, and not only a preset.
bool fbm_options_names_output(const FbmOptions* options);

/// Takes a control's value, in place of any earlier one.
void fbm_options_assign(FbmOptions* options, const char* symbol, const char* text);

/// Returns the value given for a control, or null.
const char* fbm_options_assigned(const FbmOptions* options, const char* symbol);

/// Whether the control was given on the command line itself.
bool fbm_options_typed_control(const FbmOptions* options, const char* symbol);

#endif
