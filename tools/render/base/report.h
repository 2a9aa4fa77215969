// What the tool tells its user on standard error, and how it exits.
#ifndef FBM_RENDER_REPORT_H
#define FBM_RENDER_REPORT_H

#include <stddef.h>

/// An exit status. Whoever first returns a failure has already reported it.
typedef enum {
  FBM_DONE = 0,
  FBM_FAILED = 1,
  FBM_USAGE_ERROR = 2,
} FbmStatus;

/// Prints one line after the tool's name. Control characters in it are shown as escapes.
__attribute__((format(printf, 1, 2))) void fbm_report(const char* format, ...);

/// Returns zeroed memory for free(), or reports that there is none and returns null.
void* fbm_allocate(size_t bytes);

// These report a message and yield its status.
#define FBM_FAIL(...) (fbm_report(__VA_ARGS__), (FbmStatus)FBM_FAILED)
#define FBM_REFUSE(...) (fbm_report(__VA_ARGS__), (FbmStatus)FBM_USAGE_ERROR)

#endif
