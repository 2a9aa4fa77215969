// The destination of an encoder's bytes. It remembers the first error, so that encoders need not
// check each write, and it accepts seeks even on a pipe.
#ifndef FBM_RENDER_BYTE_WRITER_H
#define FBM_RENDER_BYTE_WRITER_H

#include <sndfile.h>

#include <stdbool.h>
#include <stdint.h>

enum {
  FBM_DRY_RUN_HEAD_BYTES = 1 << 16
};

typedef enum {
  FBM_TO_FILE,
  FBM_TO_STREAM, // what is written over earlier bytes is dropped
  FBM_DRY_RUN,   // nothing is written, and the first bytes are kept in `head`
} FbmByteTarget;

/// Start with `kind` set, and `descriptor` or `head`.
typedef struct {
  FbmByteTarget kind;
  int descriptor;
  uint8_t* head;  // FBM_DRY_RUN_HEAD_BYTES long
  int error;      // an errno value; nothing is written after one
  bool is_paused; // what is written meanwhile only moves the position
  sf_count_t position;
  sf_count_t length;
  sf_count_t sent; // how many bytes a stream has passed on
} FbmByteWriter;

/// Opens a sound file for writing, or returns null. The writer must outlive it.
SNDFILE* fbm_byte_writer_open(FbmByteWriter* writer, SF_INFO* info);

void fbm_byte_writer_write(FbmByteWriter* writer, const void* bytes, size_t size);

/// Writes bytes at `position`, and keeps the current position.
void fbm_byte_writer_overwrite(FbmByteWriter* writer, sf_count_t position, const uint8_t* bytes,
                               sf_count_t size);

#endif
