// Times as people type them.
#ifndef FBM_RENDER_TIMES_H
#define FBM_RENDER_TIMES_H

#include "render/base/numbers.h"

typedef enum {
  FBM_IN_SECONDS,
  FBM_IN_FRAMES,
  FBM_IN_PERCENT, // of a sweep's span
} FbmTimeUnit;

/// A time that can be counted in frames once the sample rate is known.
typedef struct {
  double amount; // not negative
  FbmTimeUnit unit;
} FbmTime;

/// A~B, or one time at both ends. Either both ends are in percent or neither is.
typedef struct {
  FbmTime from;
  FbmTime to;
} FbmTimeRange;

/// Reads a time such as 10, 2.5s, 500ms, 10m, 8h, 1:30, 1:02:03, 4096f or 60%, or a range of two.
/// In 100~200ms the unit counts for both.
bool fbm_parse_times(const char* text, FbmTimeRange* range);

/// Returns the time that lies `share` of the way through the range.
FbmTime fbm_time_within(FbmTimeRange range, double share, uint32_t rate_hz);

/// The time must not be in percent.
double fbm_time_exact_frames(FbmTime time, uint32_t rate_hz);

/// Returns the nearest whole number to that.
double fbm_time_frames(FbmTime time, uint32_t rate_hz);

/// Returns the time as it would be typed.
FbmWord fbm_time_word(FbmTime time);

#endif
