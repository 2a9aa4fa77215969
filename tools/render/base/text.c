#include "render/base/text.h"

#include <ctype.h>

static const char base64_digits[] =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

// Returns the length of the character at `text`, or 0 for a broken or overlong sequence, a
// surrogate, or a number beyond Unicode.
static size_t decode(const char* text, uint32_t* character)
{
  static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
  const uint8_t* bytes = (const uint8_t*)text;
  const uint32_t more = (uint32_t)((*bytes >= 0xC0) + (*bytes >= 0xE0) + (*bytes >= 0xF0));
  uint32_t code = more ? *bytes & (0x7FU >> more) : *bytes;
  for (uint32_t i = 1; i <= more; ++i) {
    if ((bytes[i] & 0xC0U) != 0x80) {
      return 0;
    }
    code = code << 6U | (bytes[i] & 0x3FU);
  }
  if ((!more && code >= 0x80) || code < least[more] || code > 0x10FFFF || code >> 11U == 0x1B) {
    return 0;
  }
  *character = code;
  return more + 1;
}

bool fbm_is_utf8(const char* text)
{
  size_t length = 1;
  for (; *text && length; text += length) {
    length = decode(text, &(uint32_t){0});
  }
  return length > 0;
}

uint32_t fbm_next_character(const char** text)
{
  uint32_t character = (uint8_t)(*text)[0];
  const size_t length = decode(*text, &character);
  *text += length ? length : 1;
  return character;
}

size_t fbm_text_fit(const char* text, size_t size)
{
  const char* end = text;
  for (const char* next = text; *end && (size_t)(next - text) <= size;) {
    end = next;
    if (*next) {
      fbm_next_character(&next);
    }
  }
  return (size_t)(end - text);
}

void fbm_put_character(FbmBuffer* buffer, uint32_t character)
{
  static const uint32_t leads[] = {0, 0xC0, 0xE0, 0xF0};
  const bool is_valid = character <= 0x10FFFF && character >> 11U != 0x1B;
  const uint32_t code = is_valid ? character : 0xFFFD;
  uint32_t more = (uint32_t)((code >= 0x80) + (code >= 0x800) + (code >= 0x10000));
  fbm_buffer_put_number(buffer, 1, leads[more] | code >> 6 * more);
  while (more-- > 0) {
    fbm_buffer_put_number(buffer, 1, 0x80U | (code >> 6 * more & 0x3FU));
  }
}

void fbm_put_utf8(FbmBuffer* buffer, const char* text)
{
  while (*text) {
    fbm_put_character(buffer, fbm_next_character(&text));
  }
}

void fbm_put_from_utf16(FbmBuffer* buffer, FbmCursor* text)
{
  FbmCursor units = *text;
  for (uint32_t unit = fbm_cursor_number(&units, 2); unit; unit = fbm_cursor_number(&units, 2)) {
    if (unit == 0xFFFE) {
      units.is_big_endian = !units.is_big_endian;
    } else if (unit >> 10U == 0x36) { // the first half of a surrogate pair
      const uint32_t low = fbm_cursor_number(&units, 2);
      fbm_put_character(buffer, 0x10000 + ((unit & 0x3FFU) << 10U | (low & 0x3FFU)));
    } else if (unit != 0xFEFF) {
      fbm_put_character(buffer, unit);
    }
  }
  fbm_cursor_take(text, text->left - units.left);
}

void fbm_put_base64(FbmBuffer* buffer, const uint8_t* bytes, size_t size)
{
  for (FbmCursor rest = {bytes, size, true, false}; rest.left;) {
    const size_t digits = rest.left < 3 ? rest.left + 1 : 4;
    const uint32_t group = fbm_cursor_number(&rest, 3);
    for (size_t i = 0; i < 4; ++i) {
      fbm_buffer_put(buffer, i < digits ? &base64_digits[group >> (18 - 6 * i) & 0x3FU] : "=", 1);
    }
  }
}

void fbm_put_from_base64(FbmBuffer* buffer, FbmCursor text)
{
  uint32_t bits = 0;
  uint32_t bit_count = 0;
  for (size_t i = 0; i < text.left; ++i) {
    const char* digit = memchr(base64_digits, text.at[i], sizeof(base64_digits) - 1);
    if (!digit && !isspace(text.at[i])) {
      return;
    }
    bits = digit ? bits << 6U | (uint32_t)(digit - base64_digits) : bits;
    bit_count += digit ? 6 : 0;
    if (bit_count >= 8) {
      bit_count -= 8;
      fbm_buffer_put_number(buffer, 1, bits >> bit_count);
    }
  }
}
