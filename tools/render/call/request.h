// What the command line asks for, before a plugin or preset is looked at.
#ifndef FBM_RENDER_REQUEST_H
#define FBM_RENDER_REQUEST_H

#include "render/base/numbers.h"
#include "render/files/format.h"

#include "ports/port.h"

#include <stddef.h>

typedef enum {
  FBM_RENDER,
  FBM_SHOW_HELP,
  FBM_SHOW_VERSION,
  FBM_LIST_CONTROLS,
  FBM_LIST_PRESETS,
} FbmAction;

/// A control's flag. Its value stays text until the plugin, and so the range, is known.
typedef struct {
  const char* symbol;
  const char* text;
} FbmAssignment;

/// Its strings belong to the command line.
typedef struct {
  FbmAction action;
  const char* output;      // or null
  const char* preset;      // or null
  const FbmPlugin* plugin; // null leaves it to the preset
  FbmTime duration;
  uint32_t rate_hz;
  uint32_t channels;
  FbmEncoding encoding;
  uint32_t seed; // 0 leaves it to the preset
  bool draws_seed;
  bool is_quiet;
  FbmAssignment* assignments; // in the order given
  size_t assignment_count;
} FbmRequest;

/// Reads a command line. Call fbm_request_clear() afterwards, whatever the result.
FbmStatus fbm_request_parse(FbmRequest* request, int argc, char* const* argv);

void fbm_request_clear(FbmRequest* request);

#endif
