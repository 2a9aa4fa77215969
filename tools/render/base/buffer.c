#include "render/base/buffer.h"

#include <stdlib.h>
#include <string.h>

void fbm_buffer_put(FbmBuffer* buffer, const void* bytes, size_t size)
{
  if (!buffer->has_failed && (!buffer->data || buffer->size + size >= buffer->capacity)) {
    const size_t capacity = 2 * buffer->size + size + 64;
    uint8_t* data = realloc(buffer->data, capacity);
    buffer->has_failed = !data;
    buffer->data = data ? data : buffer->data;
    buffer->capacity = data ? capacity : buffer->capacity;
  }
  if (buffer->has_failed) {
    return;
  }
  if (bytes) {
    memcpy(buffer->data + buffer->size, bytes, size);
  } else {
    memset(buffer->data + buffer->size, 0, size);
  }
  buffer->size += size;
  buffer->data[buffer->size] = 0;
}

void fbm_buffer_put_text(FbmBuffer* buffer, const char* text)
{
  fbm_buffer_put(buffer, text, strlen(text));
}

void fbm_buffer_set_number(FbmBuffer* buffer, size_t offset, size_t width, uint64_t number)
{
  for (size_t i = 0; i < width && !buffer->has_failed; ++i) {
    buffer->data[offset + (buffer->is_big_endian ? width - 1 - i : i)] = (uint8_t)(number >> 8 * i);
  }
}

void fbm_buffer_put_number(FbmBuffer* buffer, size_t width, uint64_t number)
{
  fbm_buffer_put(buffer, NULL, width);
  fbm_buffer_set_number(buffer, buffer->size - width, width, number);
}

size_t fbm_buffer_begin_chunk(FbmBuffer* buffer, const char* id)
{
  fbm_buffer_put(buffer, id, 4);
  fbm_buffer_put(buffer, NULL, 4);
  return buffer->size;
}

void fbm_buffer_end_chunk(FbmBuffer* buffer, size_t body_offset)
{
  const size_t size = buffer->size - body_offset;
  fbm_buffer_set_number(buffer, body_offset - 4, 4, size);
  fbm_buffer_put(buffer, NULL, size % 2);
}

void fbm_buffer_put_chunk(FbmBuffer* buffer, const char* id, const void* body, size_t size)
{
  const size_t offset = fbm_buffer_begin_chunk(buffer, id);
  fbm_buffer_put(buffer, body, size);
  fbm_buffer_end_chunk(buffer, offset);
}
