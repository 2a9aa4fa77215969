#include "render/base/numbers.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

// The tool never calls setlocale(), so strtod() wants a point.
const char* fbm_scan_number(const char* text, double* number)
{
  char plain[64] = "";
  const size_t length = strspn(text, "0123456789+-.,eE");
  if (length >= sizeof(plain)) {
    return NULL;
  }
  memcpy(plain, text, length);
  char* comma = strchr(plain, ',');
  if (comma) {
    *comma = '.';
  }
  char* end = NULL;
  *number = strtod(plain, &end);
  return end > plain && isfinite(*number) ? text + (end - plain) : NULL;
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

// M:S or H:M:S. Only the first field may reach 60, and only the last may have a fraction.
static bool parse_clock(const char* text, double* seconds)
{
  *seconds = 0.0;
  for (int field = 0; field < 3 && isdigit((unsigned char)*text); ++field) {
    double number = 0.0;
    const char* rest = fbm_scan_number(text, &number);
    if (!rest || (field > 0 && number >= 60.0)) {
      return false;
    }
    *seconds = *seconds * 60.0 + number;
    if (*rest != ':' || number != floor(number)) {
      return *rest == '\0';
    }
    text = rest + 1;
  }
  return false;
}

bool fbm_parse_time(const char* text, FbmTime* time)
{
  static const struct {
    const char* suffix;
    double seconds;
  } units[] = {{"", 1.0}, {"s", 1.0}, {"ms", 0.001}, {"m", 60.0}, {"min", 60.0}, {"h", 3600.0}};

  *time = (FbmTime){0};
  if (strchr(text, ':')) {
    return parse_clock(text, &time->amount);
  }
  const char* suffix = fbm_scan_number(text, &time->amount);
  if (!suffix || time->amount < 0.0) {
    return false;
  }
  for (size_t i = 0; i < sizeof(units) / sizeof(units[0]); ++i) {
    if (strcasecmp(suffix, units[i].suffix) == 0) {
      time->amount *= units[i].seconds;
      return true;
    }
  }
  time->in_frames = true;
  return strcasecmp(suffix, "f") == 0 && time->amount == floor(time->amount);
}

double fbm_time_frames(FbmTime time, uint32_t rate_hz)
{
  return time.in_frames ? time.amount : round(time.amount * rate_hz);
}
