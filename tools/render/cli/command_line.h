// Reads flags as they are typed: --name value, --name=value, -n value and -qn5.
#ifndef FBM_RENDER_COMMAND_LINE_H
#define FBM_RENDER_COMMAND_LINE_H

#include "render/cli/options.h"

/// Adds `words` to the options. They end with a null, and must outlive the options.
FbmStatus fbm_command_line_parse(FbmOptions* options, char* const* words);

#endif
