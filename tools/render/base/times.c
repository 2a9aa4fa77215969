#include "render/base/times.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#define MAX_AMOUNT 1e100 // keeps sums and products finite; the callers set the real limits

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

// `*suffix` is the unit to assume for a bare number. It is set to the unit that was used.
static bool parse_amount(const char* text, const char** suffix, FbmTime* time)
{
  static const struct {
    const char* suffix;
    FbmTime worth;
  } units[] = {
      {"", {1.0, FBM_IN_SECONDS}},     {"s", {1.0, FBM_IN_SECONDS}},
      {"ms", {0.001, FBM_IN_SECONDS}}, {"m", {60.0, FBM_IN_SECONDS}},
      {"min", {60.0, FBM_IN_SECONDS}}, {"h", {3600.0, FBM_IN_SECONDS}},
      {"f", {1.0, FBM_IN_FRAMES}},     {"%", {1.0, FBM_IN_PERCENT}},
  };

  double number = 0.0;
  const char* rest = fbm_scan_number(text, &number);
  if (!rest || number < 0.0) {
    return false;
  }
  *suffix = *rest ? rest : *suffix;
  for (size_t i = 0; i < sizeof(units) / sizeof(units[0]); ++i) {
    if (strcasecmp(*suffix, units[i].suffix) == 0) {
      *time = (FbmTime){fabs(number) * units[i].worth.amount, units[i].worth.unit};
      return time->unit != FBM_IN_FRAMES || number == floor(number);
    }
  }
  return false;
}

static bool parse_time(const char* text, const char** suffix, FbmTime* time)
{
  *time = (FbmTime){0};
  const bool is_time =
      strchr(text, ':') ? parse_clock(text, &time->amount) : parse_amount(text, suffix, time);
  return is_time && time->amount <= MAX_AMOUNT;
}

bool fbm_parse_times(const char* text, FbmTimeRange* range)
{
  FbmWord first;
  const char* second = NULL;
  fbm_split(text, "~", &first, &second);
  const char* suffix = "";
  if (!parse_time(second ? second : text, &suffix, &range->to) ||
      !parse_time(first.text, &suffix, &range->from)) {
    return false;
  }
  if (range->from.unit == range->to.unit) {
    return range->from.amount <= range->to.amount; // 30~2m is more likely a slip than 2 to 30 min
  }
  return range->from.unit != FBM_IN_PERCENT && range->to.unit != FBM_IN_PERCENT;
}

FbmTime fbm_time_within(FbmTimeRange range, double share, uint32_t rate_hz)
{
  if (range.from.unit != range.to.unit) {
    range.from = (FbmTime){fbm_time_frames(range.from, rate_hz), FBM_IN_FRAMES};
    range.to = (FbmTime){fbm_time_frames(range.to, rate_hz), FBM_IN_FRAMES};
  }
  if (range.from.amount == range.to.amount) {
    return range.from;
  }
  const double steps = range.from.unit == FBM_IN_FRAMES ? 1.0 : 1e6; // so that it is short to write
  const double amount = range.from.amount + share * (range.to.amount - range.from.amount);
  return (FbmTime){round(amount * steps) / steps, range.from.unit};
}

double fbm_time_exact_frames(FbmTime time, uint32_t rate_hz)
{
  return time.unit == FBM_IN_FRAMES ? time.amount : time.amount * rate_hz;
}

double fbm_time_frames(FbmTime time, uint32_t rate_hz)
{
  return round(fbm_time_exact_frames(time, rate_hz));
}

FbmWord fbm_time_word(FbmTime time)
{
  FbmWord word;
  snprintf(word.text, sizeof(word.text), "%.32s%c", fbm_double_word(time.amount).text,
           "sf%"[time.unit]);
  return word;
}
