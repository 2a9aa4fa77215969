#include "ui/parse.h"

#include "ui/named_values.h"
#include "ui/noise_colours.h"

#include <string.h>

#define DIGITS "0123456789"

static const struct {
  FbmUnit unit;
  const char* suffix;
  double factor;
} suffixes[] = {
    {FBM_HZ, "hz", 1.0},           {FBM_HZ, "k", 1e3},
    {FBM_HZ, "khz", 1e3},          {FBM_DB, "db", 1.0},
    {FBM_SECONDS, "s", 1.0},       {FBM_SECONDS, "ms", 1e-3},
    {FBM_MILLISECONDS, "ms", 1.0}, {FBM_MILLISECONDS, "s", 1e3},
    {FBM_CENTS, "ct", 1.0},        {FBM_CENTS, "cents", 1.0},
    {FBM_SEMITONES, "st", 1.0},    {FBM_SEMITONES, "semitones", 1.0},
    {FBM_OCTAVES, "oct", 1.0},     {FBM_OCTAVES, "octaves", 1.0},
    {FBM_BEATS, "beats", 1.0},
};

static const char* past_spaces(const char* text)
{
  return text + strspn(text, " ");
}

// Trims the text and lowers its case by hand, since tolower() depends on the host's locale.
static bool normalise(const char* text, FbmLabel* plain)
{
  text = past_spaces(text);
  size_t length = strlen(text);
  while (length > 0 && text[length - 1] == ' ') {
    --length;
  }
  *plain = (FbmLabel){""};
  for (size_t i = 0; i < length && i + 1 < sizeof(plain->text); ++i) {
    plain->text[i] = (char)(text[i] >= 'A' && text[i] <= 'Z' ? text[i] - 'A' + 'a' : text[i]);
  }
  return length < sizeof(plain->text);
}

// Returns what follows the number, or null if there is none. strtod() would depend on the locale.
static const char* scan_decimal(const char* text, double* number)
{
  const bool true_minus = strncmp(text, FBM_MINUS, strlen(FBM_MINUS)) == 0;
  const double sign = true_minus || *text == '-' ? -1.0 : 1.0;
  text += true_minus ? strlen(FBM_MINUS) : (*text == '-' || *text == '+');
  double digits = 0.0;
  double divisor = 1.0;
  bool any = false;
  for (bool past_mark = false;; ++text) {
    if (*text >= '0' && *text <= '9') {
      digits = 10.0 * digits + (*text - '0');
      divisor *= past_mark ? 10.0 : 1.0;
      any = true;
    } else if ((*text == '.' || *text == ',') && !past_mark) {
      past_mark = true;
    } else {
      break;
    }
  }
  *number = sign * digits / divisor;
  return any ? text : NULL;
}

static bool apply_suffix(const FbmPort* port, const char* suffix, double* number)
{
  for (size_t i = 0; i < sizeof(suffixes) / sizeof(suffixes[0]); ++i) {
    if (suffixes[i].unit == port->unit && strcmp(suffixes[i].suffix, suffix) == 0) {
      *number *= suffixes[i].factor;
      return true;
    }
  }
  return *suffix == '\0';
}

static bool read_word(const FbmPort* port, const char* text, double* number)
{
  return (strcmp(port->symbol, "hurst") == 0 && fbm_noise_hurst(text, number)) ||
         fbm_named_value(port, text, number);
}

// "1,500" is 1.5 in some countries and 1500 in others, so it is refused where both would be legal.
static bool is_ambiguous(const FbmPort* port, const char* text, double number)
{
  const char* digits = text + strcspn(text, DIGITS ",");
  const size_t before = strspn(digits, DIGITS);
  return before >= 1 && before <= 3 && digits[0] != '0' && digits[before] == ',' &&
         strspn(digits + before + 1, DIGITS) == 3 && 1e3 * number >= (double)port->min &&
         1e3 * number <= (double)port->max;
}

bool fbm_parse_value(const FbmPort* port, const char* text, float* value)
{
  FbmLabel plain;
  double number = 0.0;
  if (!normalise(text, &plain)) {
    return false;
  }
  const char* rest = scan_decimal(plain.text, &number);
  if (!(rest ? apply_suffix(port, past_spaces(rest), &number)
             : read_word(port, plain.text, &number))) {
    return false;
  }
  *value = (float)number + 0.0F; // not -0
  return fbm_port_clean(port, *value, port->initial) == *value &&
         !is_ambiguous(port, plain.text, number);
}
