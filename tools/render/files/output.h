// A file that takes its name only once it is whole. Until then an older one stays as it was.
#ifndef FBM_RENDER_OUTPUT_H
#define FBM_RENDER_OUTPUT_H

#include "render/base/report.h"

#include <limits.h>
#include <stdbool.h>

typedef struct {
  const char* name; // for messages
  int descriptor;
  bool is_stream; // written in place, and in order
  bool replaces;
  char target[PATH_MAX]; // with symbolic links followed
  char temporary[PATH_MAX + NAME_MAX];
} FbmOutput;

/// Whether `path` is "-" for standard output, a device or a FIFO.
bool fbm_output_is_stream(const char* path);

/// After success, call fbm_output_commit() or fbm_output_discard(). `path` must outlive `output`.
FbmStatus fbm_output_open(FbmOutput* output, const char* path);

/// Closes the file and gives it its name. If that fails, it is discarded.
FbmStatus fbm_output_commit(FbmOutput* output);

void fbm_output_discard(FbmOutput* output);

/// Reports that the output cannot be written because of `error`, an errno value.
FbmStatus fbm_output_fail(const FbmOutput* output, int error);

#endif
