// One row of the table of flags.
#ifndef FBM_RENDER_FLAG_H
#define FBM_RENDER_FLAG_H

#include "render/cli/option_fields.h"

typedef struct FbmFlag FbmFlag;

/// Turns a flag's value into a `field` of the options, or refuses it.
typedef FbmStatus FbmFlagReader(const FbmFlag* flag, const char* text, void* field);

struct FbmFlag {
  const char* name;
  const char* heading;    // on the first flag of a group
  const char* value_name; // null if it takes no value
  const char* initial;    // the default as it would be typed, or null
  const char* words;      // values for the shell to offer, with spaces between; or null
  const char* help;
  FbmFlagReader* read;
  size_t offset; // of its field in FbmOptions
  uint32_t min;  // of a number
  uint32_t max;
  char letter;       // or 0
  bool is_text;      // a comma in its value is no decimal mark
  bool is_per_layer; // after an --add it belongs to that layer, as a control does
  bool is_internal;  // only stored settings hold it; it is not typed or shown
  bool is_stored;    // --from may read it from anyone's file, so it must never name an output
};

#endif
