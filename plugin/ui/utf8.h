// Text from outside the window: names in preset files, and what is typed.
#ifndef FBM_UI_UTF8_H
#define FBM_UI_UTF8_H

#include <stdbool.h>
#include <stddef.h>

/// Copies as many whole characters as fit in `size` bytes, as one line that cairo can draw. A
/// control character becomes a space, and whatever is not UTF-8 becomes U+FFFD.
void fbm_utf8_copy_line(char* line, size_t size, const char* text);

/// Compares as strcmp() does, but without regard to the case of Latin, Greek and Cyrillic letters.
int fbm_utf8_compare(const char* one, const char* other);

/// Whether the first `length` bytes of `part` occur in `text`, likewise without regard to case.
bool fbm_utf8_contains(const char* text, const char* part, size_t length);

#endif
