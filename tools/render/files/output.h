// A file that takes its name only once it is whole. Until then an older one stays as it was.
#ifndef FBM_RENDER_OUTPUT_H
#define FBM_RENDER_OUTPUT_H

#include "render/base/report.h"
#include "render/files/byte_writer.h"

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

/// Unlike realpath(), also follows a link to a file that does not exist yet. Returns an errno.
int fbm_output_follow_links(char target[PATH_MAX], const char* path);

/// After success, call fbm_output_close() or fbm_output_discard(). `path` must outlive `output`.
FbmStatus fbm_output_open(FbmOutput* output, const char* path);

/// Returns a writer at the start of the output.
FbmByteWriter fbm_output_writer(const FbmOutput* output);

/// With an `error` of 0, gives the file its name. With an errno value, discards the file and
/// reports why, except that a reader that left early is no failure.
FbmStatus fbm_output_close(FbmOutput* output, int error);

void fbm_output_discard(FbmOutput* output);

/// Fails as fbm_output_open() would for a file, and leaves nothing behind.
FbmStatus fbm_output_probe(const char* path);

#endif
