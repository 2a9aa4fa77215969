// The tool's own flags. Parsing, defaults, --help, spelling hints, the manual page and the shell's
// completion all come from this one table.
#ifndef FBM_RENDER_FLAGS_H
#define FBM_RENDER_FLAGS_H

#include "render/base/spelling.h"
#include "render/cli/flag.h"

/// What a long name stands for: a flag of the tool, a control of some plugin, or neither.
typedef struct {
  const FbmFlag* flag;
  const FbmPort* control;
} FbmFlagMatch;

/// Ends with a null name. The internal flags come last.
extern const FbmFlag fbm_flags[];

/// For the loops that show the flags to a user.
static inline bool fbm_flag_is_shown(const FbmFlag* flag)
{
  return flag->name && !flag->is_internal;
}

/// Offers each flag's name to `spelling`. Returns the one that was typed, or null.
const FbmFlag* fbm_flag_find(FbmSpelling* spelling);

/// Offers the flags, and then every plugin's controls, to `spelling`.
FbmFlagMatch fbm_flag_look_up(FbmSpelling* spelling);

/// Returns the flag with this short form, or null.
const FbmFlag* fbm_flag_by_letter(char letter);

/// Returns the set of just the flag with exactly this name.
FbmFlagSet fbm_flag_bit(const char* name);

/// Whether the port is set by a flag of its own name, and not by one of the tool's.
bool fbm_port_is_flag(const FbmPort* port);

#endif
