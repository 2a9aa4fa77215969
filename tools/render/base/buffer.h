// Bytes that grow as they are appended to.
#ifndef FBM_RENDER_BUFFER_H
#define FBM_RENDER_BUFFER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/// Starts as all zeros but for the byte order. The owner frees `data`. Once memory has run out,
/// nothing more is appended, so one check of `has_failed` at the end is enough.
typedef struct {
  uint8_t* data; // a zero follows the last byte, so that it can be read as a string
  size_t size;
  size_t capacity;
  bool is_big_endian; // for numbers
  bool has_failed;
} FbmBuffer;

/// Appends `size` bytes, or zeros if `bytes` is null.
void fbm_buffer_put(FbmBuffer* buffer, const void* bytes, size_t size);

/// Appends a string without its terminating zero.
void fbm_buffer_put_text(FbmBuffer* buffer, const char* text);

void fbm_buffer_put_number(FbmBuffer* buffer, size_t width, uint64_t number);

/// Overwrites a number that was appended earlier.
void fbm_buffer_set_number(FbmBuffer* buffer, size_t offset, size_t width, uint64_t number);

/// Begins a chunk of a WAV or AIFF file. Pass the result to fbm_buffer_end_chunk().
size_t fbm_buffer_begin_chunk(FbmBuffer* buffer, const char* id);

/// Fills in the chunk's size, and pads it to an even length.
void fbm_buffer_end_chunk(FbmBuffer* buffer, size_t body_offset);

void fbm_buffer_put_chunk(FbmBuffer* buffer, const char* id, const void* body, size_t size);

static inline const char* fbm_buffer_text(const FbmBuffer* buffer)
{
  return buffer->data ? (const char*)buffer->data : "";
}

#endif
