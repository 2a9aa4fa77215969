#include "render/base/numbers.h"

#include <ctype.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define TRUE_MINUS "\u2212" // as pasted from a document

// The tool never calls setlocale(), so strtod() wants a point.
const char* fbm_scan_number(const char* text, double* number)
{
  char plain[64] = "";
  if (strncmp(text, TRUE_MINUS, strlen(TRUE_MINUS)) == 0) {
    text += strlen(TRUE_MINUS);
    *plain = '-';
  }
  char* digits = plain + strlen(plain);
  const size_t length = strspn(text, "0123456789+-.,eE");
  if (length + 1 >= sizeof(plain)) {
    return NULL;
  }
  memcpy(digits, text, length);
  char* comma = strchr(plain, ',');
  if (comma) {
    *comma = '.';
  }
  char* end = NULL;
  *number = strtod(plain, &end);
  return end > digits && isfinite(*number) ? text + (end - digits) : NULL;
}

bool fbm_parse_amount(const char* text, const char* unit, double* amount)
{
  static const struct {
    const char* unit;
    const char* multiple;
    double factor;
  } multiples[] = {{"Hz", "k", 1e3}, {"Hz", "kHz", 1e3}, {"s", "ms", 1e-3}, {"ms", "s", 1e3}};

  const char* rest = fbm_scan_number(text, amount);
  if (!rest) {
    return false;
  }
  rest += strspn(rest, " ");
  for (size_t i = 0; i < sizeof(multiples) / sizeof(multiples[0]); ++i) {
    if (strcmp(unit, multiples[i].unit) == 0 && strcasecmp(rest, multiples[i].multiple) == 0) {
      *amount *= multiples[i].factor;
      return true;
    }
  }
  return !*rest || strcasecmp(rest, unit) == 0;
}

bool fbm_parse_whole(const char* text, uint32_t min, uint32_t max, uint32_t* whole)
{
  double number = 0.0;
  const char* rest = fbm_scan_number(text, &number);
  if (!rest || *rest || number < min || number > max || number != floor(number)) {
    return false;
  }
  *whole = (uint32_t)number;
  return true;
}

bool fbm_may_group_thousands(const char* text)
{
  for (const char* comma = strchr(text, ','); comma; comma = strchr(comma + 1, ',')) {
    const char* start = comma;
    while (start > text && isdigit((unsigned char)start[-1])) {
      --start;
    }
    const bool is_clock = start > text && start[-1] == ':'; // as in 1:02,500
    if (start < comma && comma - start <= 3 && *start != '0' && !is_clock &&
        strspn(comma + 1, "0123456789") == 3) {
      return true;
    }
  }
  return false;
}

FbmWord fbm_double_word(double number)
{
  FbmWord word;
  snprintf(word.text, sizeof(word.text), "%.15g", number);
  if (strtod(word.text, NULL) != number) {
    snprintf(word.text, sizeof(word.text), "%.17g", number);
  }
  return word;
}

FbmWord fbm_float_word(float number)
{
  FbmWord word;
  int digits = FLT_DIG;
  do {
    snprintf(word.text, sizeof(word.text), "%.*g", digits, (double)number);
  } while ((float)strtod(word.text, NULL) != number && ++digits <= FLT_DECIMAL_DIG);
  return word;
}
