// The tool's own flags. Parsing, defaults, --help and spelling hints all come from this one table.
#ifndef FBM_RENDER_FLAGS_H
#define FBM_RENDER_FLAGS_H

#include "render/base/spelling.h"
#include "render/call/request.h"

typedef struct {
  const char* name;
  char letter;            // or 0
  const char* value_name; // null if it takes no value
  const char* initial;    // the default as it would be typed, or null
  FbmStatus (*apply)(FbmRequest* request, const char* value);
  const char* help;
} FbmFlag;

/// Ends with a null name.
extern const FbmFlag fbm_flags[];

/// Offers each flag's name to `spelling`. Returns the one that was typed, or null.
const FbmFlag* fbm_flag_find(FbmSpelling* spelling);

/// Returns the flag with this short form, or null.
const FbmFlag* fbm_flag_by_letter(char letter);

#endif
