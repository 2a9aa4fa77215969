// What the coders write to. It keeps the first error, so that they need not, and it lets them
// believe that a pipe can seek.
#ifndef FBM_RENDER_TAPE_H
#define FBM_RENDER_TAPE_H

#include <sndfile.h>

#include <stdbool.h>
#include <stdint.h>

enum {
  FBM_TAPE_HEAD_BYTES = 1 << 16
};

typedef enum {
  FBM_TAPE_FILE,
  FBM_TAPE_STREAM,    // what is written over earlier bytes is dropped
  FBM_TAPE_REHEARSAL, // nothing is written, and the first bytes are kept in `head`
} FbmTapeKind;

/// Start with `kind` set, and `descriptor` or `head`.
typedef struct {
  FbmTapeKind kind;
  int descriptor;
  uint8_t* head;  // FBM_TAPE_HEAD_BYTES long
  int error;      // an errno value; nothing is written after one
  bool is_paused; // what is written meanwhile only moves the position
  sf_count_t position;
  sf_count_t length;
  sf_count_t sent; // how many bytes a stream has passed on
} FbmTape;

/// Opens a sound file for writing, or returns null. The tape must outlive it.
SNDFILE* fbm_tape_open(FbmTape* tape, SF_INFO* info);

void fbm_tape_write(FbmTape* tape, const void* bytes, size_t size);

/// Writes bytes at `position`, and leaves the tape where it was.
void fbm_tape_overwrite(FbmTape* tape, sf_count_t position, const uint8_t* bytes, sf_count_t size);

#endif
