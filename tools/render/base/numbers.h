// Numbers and times as people type them. The decimal mark is a point or a comma, in any locale.
#ifndef FBM_RENDER_NUMBERS_H
#define FBM_RENDER_NUMBERS_H

#include <stdbool.h>
#include <stdint.h>

/// A time that can be counted in frames once the sample rate is known.
typedef struct {
  double amount;  // not negative
  bool in_frames; // otherwise in seconds
} FbmTime;

/// Reads the finite decimal number that starts `text`. Returns what follows it, or null.
const char* fbm_scan_number(const char* text, double* number);

/// Reads a whole number from `min` to `max`, and nothing else.
bool fbm_parse_whole(const char* text, uint32_t min, uint32_t max, uint32_t* whole);

/// Reads a time such as 10, 2.5s, 500ms, 10m, 8h, 1:30, 1:02:03 or 4096f.
bool fbm_parse_time(const char* text, FbmTime* time);

/// Returns the nearest whole number of frames.
double fbm_time_frames(FbmTime time, uint32_t rate_hz);

#endif
