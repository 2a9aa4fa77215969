// UTF-8, the encodings that files use in its place, and base 64.
#ifndef FBM_RENDER_TEXT_H
#define FBM_RENDER_TEXT_H

#include "render/base/buffer.h"
#include "render/base/cursor.h"

bool fbm_is_utf8(const char* text);

/// Returns the character that starts `*text`, and moves past it. A byte that is not UTF-8 is taken
/// as Latin-1.
uint32_t fbm_next_character(const char** text);

/// Returns how much of `text` fits in `size` bytes without splitting a character.
size_t fbm_text_fit(const char* text, size_t size);

void fbm_put_character(FbmBuffer* buffer, uint32_t character);

/// Appends text as UTF-8, from Latin-1 if it is not UTF-8 already.
void fbm_put_utf8(FbmBuffer* buffer, const char* text);

/// Appends UTF-16 as UTF-8, up to and past its terminating zero. It may begin with a byte order
/// mark.
void fbm_put_from_utf16(FbmBuffer* buffer, FbmCursor* text);

void fbm_put_base64(FbmBuffer* buffer, const uint8_t* bytes, size_t size);

/// Appends the bytes that `text` encodes, up to its first character that is not a digit or space.
void fbm_put_from_base64(FbmBuffer* buffer, FbmCursor text);

#endif
