// Reads flags as they are typed: --name value, --name=value, -n value and -qn5.
#ifndef FBM_RENDER_COMMAND_LINE_H
#define FBM_RENDER_COMMAND_LINE_H

#include "render/call/request.h"

/// Adds `words`, which end with a null and must outlive the request, to the request.
FbmStatus fbm_command_line_parse(FbmRequest* request, char* const* words);

#endif
