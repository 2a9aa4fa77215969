// Numbers as people type them. The decimal mark is a point or a comma, in any locale.
#ifndef FBM_RENDER_NUMBERS_H
#define FBM_RENDER_NUMBERS_H

#include <stdbool.h>
#include <stdint.h>

/// A short text, passed by value.
typedef struct {
  char text[128];
} FbmWord;

/// Reads the finite decimal number that starts `text`. Returns what follows it, or null.
const char* fbm_scan_number(const char* text, double* number);

/// Reads a number and nothing else but its `unit`, or a multiple of that such as kHz for Hz.
bool fbm_parse_amount(const char* text, const char* unit, double* amount);

/// Reads a whole number from `min` to `max`, and nothing else.
bool fbm_parse_whole(const char* text, uint32_t min, uint32_t max, uint32_t* whole);

/// Whether `text` holds a number such as 48,000, whose comma may have been meant to group
/// thousands.
bool fbm_may_group_thousands(const char* text);

/// Cuts `text` at the first `mark`. `after` is null if there is none. If what comes before it is
/// too long for a word, the word is empty and the result false.
bool fbm_split(const char* text, const char* mark, FbmWord* before, const char** after);

// These write a number so that it reads back the same, with few digits.
FbmWord fbm_double_word(double number);
FbmWord fbm_float_word(float number);

/// Returns the value from 0 up to 1 behind the `index`th A~B of a flag. No other flag affects it.
double fbm_random_share(uint32_t seed, const char* name, uint32_t index);

#endif
