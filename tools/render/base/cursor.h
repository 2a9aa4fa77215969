// Reads bytes in order, and never past their end.
#ifndef FBM_RENDER_CURSOR_H
#define FBM_RENDER_CURSOR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/// Reading past the end gives zeros, and is remembered.
typedef struct {
  const uint8_t* at;
  size_t left;
  bool is_big_endian; // for numbers
  bool is_overrun;
} FbmCursor;

/// Returns a cursor over the next `count` bytes, or as many as are left, and moves past them.
static inline FbmCursor fbm_cursor_take(FbmCursor* cursor, size_t count)
{
  const size_t size = count < cursor->left ? count : cursor->left;
  const FbmCursor part = {cursor->at, size, cursor->is_big_endian, false};
  cursor->is_overrun |= count > size;
  cursor->at = size ? cursor->at + size : cursor->at;
  cursor->left -= size;
  return part;
}

/// Reads an unsigned number of up to four bytes.
static inline uint32_t fbm_cursor_number(FbmCursor* cursor, uint32_t width)
{
  const FbmCursor bytes = fbm_cursor_take(cursor, width);
  uint32_t number = 0;
  for (uint32_t i = 0; i < bytes.left; ++i) {
    number |= (uint32_t)bytes.at[i] << 8 * (cursor->is_big_endian ? width - 1 - i : i);
  }
  return number;
}

/// Returns the bytes before the next `end` byte, or all that are left, and moves past that byte.
static inline FbmCursor fbm_cursor_take_until(FbmCursor* cursor, uint8_t end)
{
  const uint8_t* found = cursor->left ? memchr(cursor->at, end, cursor->left) : NULL;
  const FbmCursor part =
      fbm_cursor_take(cursor, found ? (size_t)(found - cursor->at) : cursor->left);
  fbm_cursor_take(cursor, found != NULL);
  return part;
}

static inline bool fbm_cursor_starts_with(FbmCursor cursor, const char* text)
{
  return cursor.left >= strlen(text) && memcmp(cursor.at, text, strlen(text)) == 0;
}

static inline FbmCursor fbm_cursor_of_text(const char* text)
{
  return (FbmCursor){.at = (const uint8_t*)text, .left = strlen(text)};
}

#endif
