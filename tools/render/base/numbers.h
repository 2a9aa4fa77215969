// Numbers as people type them. The decimal mark is a point or a comma, in any locale.
#ifndef FBM_RENDER_NUMBERS_H
#define FBM_RENDER_NUMBERS_H

#include "render/base/word.h"

#include <stdbool.h>
#include <stdint.h>

/// Reads the finite decimal number that starts `text`. Returns what follows it, or null.
const char* fbm_scan_number(const char* text, double* number);

/// Reads a number and nothing else but its `unit`, or a multiple of that such as kHz for Hz.
bool fbm_parse_amount(const char* text, const char* unit, double* amount);

/// Reads a whole number from `min` to `max`, and nothing else.
bool fbm_parse_whole(const char* text, uint32_t min, uint32_t max, uint32_t* whole);

/// Whether `text` holds a number such as 48,000, whose comma may have been meant to group
/// thousands.
bool fbm_may_group_thousands(const char* text);

// These write a number so that it reads back the same, with few digits.
FbmWord fbm_double_word(double number);
FbmWord fbm_float_word(float number);

#endif
