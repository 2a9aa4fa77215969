// What the libFuzzer targets share. Besides surviving any input, each checks what it accepts.
#ifndef FBM_FUZZ_FUZZ_H
#define FBM_FUZZ_FUZZ_H

#include <assert.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size);

/// Returns the bytes as a string, for free().
static inline char* fuzz_text(const uint8_t* data, size_t size)
{
  char* text = calloc(size + 1, 1);
  assert(text);
  return memcpy(text, data, size);
}

/// Returns the bytes as a temporary file, for fclose().
static inline FILE* fuzz_file(const uint8_t* data, size_t size)
{
  FILE* file = tmpfile();
  assert(file);
  fwrite(data, 1, size, file);
  rewind(file);
  return file;
}

#endif
