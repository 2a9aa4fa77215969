// The destination of an encoder's bytes. It remembers the first error, so that encoders need not
// check each write, and it accepts seeks even on a pipe.
#ifndef FBM_RENDER_BYTE_WRITER_H
#define FBM_RENDER_BYTE_WRITER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/// Start with `descriptor` and `is_stream` set.
typedef struct {
  int descriptor;
  bool is_stream;    // it cannot go back, so what would overwrite earlier bytes is dropped
  int error;         // an errno value; nothing is written after one
  uint64_t position; // an encoder may set it to anywhere up to `length`
  uint64_t length;
} FbmByteWriter;

void fbm_byte_writer_write(FbmByteWriter* writer, const void* bytes, size_t size);

#endif
