#include "ui/utf8.h"

#include <stdint.h>
#include <string.h>

#define REPLACEMENT "\xEF\xBF\xBD"
#define INVALID UINT32_MAX

// Returns the next character and steps past it. A byte that begins none gives INVALID.
static uint32_t decode(const char** text)
{
  static const uint32_t shortest[] = {0, 0x80, 0x800, 0x10000};
  const unsigned char* bytes = (const unsigned char*)(*text)++;
  if (bytes[0] < 0xC0 || bytes[0] >= 0xF8) {
    return bytes[0] < 0x80 ? bytes[0] : INVALID;
  }
  const uint32_t more = bytes[0] >= 0xF0 ? 3 : bytes[0] >= 0xE0 ? 2 : 1;
  uint32_t code = bytes[0] & (0x3FU >> more);
  for (uint32_t i = 1; i <= more; ++i) {
    if ((bytes[i] & 0xC0U) != 0x80) {
      return INVALID;
    }
    code = code << 6U | (bytes[i] & 0x3FU);
  }
  *text += more;
  return code >= shortest[more] ? code : INVALID;
}

// Besides surrogates, cairo refuses the code points that Unicode calls noncharacters.
static bool is_drawable(uint32_t code)
{
  return code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF) && (code < 0xFDD0 || code > 0xFDEF) &&
         (code & 0xFFFEU) != 0xFFFE;
}

void fbm_utf8_copy_line(char* line, size_t size, const char* text)
{
  size_t used = 0;
  while (*text) {
    const char* start = text;
    const uint32_t code = decode(&text);
    const bool is_control = code < ' ' || (code >= 0x7F && code < 0xA0);
    const char* substitute = is_control ? " " : is_drawable(code) ? NULL : REPLACEMENT;
    const size_t length = substitute ? strlen(substitute) : (size_t)(text - start);
    if (used + length >= size) {
      break;
    }
    memcpy(line + used, substitute ? substitute : start, length);
    used += length;
  }
  line[used] = '\0';
}

// towlower() would depend on the host's locale. In these alphabets a lower-case letter is 32 above
// its capital.
static uint32_t decode_lower(const char** text)
{
  const uint32_t code = decode(text);
  const bool is_capital = (code >= 'A' && code <= 'Z') ||
                          (code >= 0xC0 && code <= 0xDE && code != 0xD7) ||
                          (code >= 0x391 && code <= 0x3A9) || (code >= 0x410 && code <= 0x42F);
  return is_capital ? code + 32 : code;
}

int fbm_utf8_compare(const char* one, const char* other)
{
  for (;;) {
    const uint32_t a = decode_lower(&one);
    const uint32_t b = decode_lower(&other);
    if (a != b || a == 0) {
      return (a > b) - (a < b);
    }
  }
}

static bool starts_with(const char* text, const char* part, const char* end)
{
  while (part < end) {
    if (decode_lower(&text) != decode_lower(&part)) {
      return false;
    }
  }
  return true;
}

bool fbm_utf8_contains(const char* text, const char* part, size_t length)
{
  while (!starts_with(text, part, part + length)) {
    if (decode(&text) == 0) {
      return false;
    }
  }
  return true;
}
