// The control outputs `value_1` to `value_4`, recorded, and a transport that keeps musical time.
#ifndef FBM_TESTS_LANES_H
#define FBM_TESTS_LANES_H

#include "support/test_host.h"

enum {
  LANE_COUNT = 4
};

/// Reads the lanes `points` times, running `period` frames before each. The caller frees them.
Recording lanes_record(FbmInstance* instance, size_t points, uint32_t period);

float lanes_value(const FbmInstance* instance, uint32_t lane);

/// Returns the largest difference between a[n] and b[n].
double lanes_distance(const float* a, const float* b, size_t points);

/// Returns the largest move from one point to the next.
double lanes_largest_move(const float* x, size_t points);

/// Plays on from `position` and moves it along. Like Ardour, it reports the place in each block,
/// with the beat rounded down to a 1920th.
void lanes_play(FbmInstance* instance, double rate_hz, FbmHostPosition* position, size_t frames);

#endif
