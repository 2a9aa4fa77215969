// A pattern of one cycle is matched against every moment. The cycles' starts are the chain of good
// matches that lie about a period apart, found by dynamic programming (Ellis 2007). Their mean is a
// better pattern, and so it is done again.
#include "learn/beat.h"

#include "learn/period.h"

#include <string.h>

// The tempo penalty: a cycle's score falls by this times log(length / period)^2. A perfect match
// scores 1.
#define STIFFNESS 8.0

enum {
  ROUNDS = 3,
  LONGEST = 64,
  POINTS_A_CYCLE = 4,
};

typedef struct {
  const FbmPeriod* period;
  size_t places; // at which a whole cycle can start
  FbmRow pattern[LONGEST];
  float* match;
  float* total; // of the best chain that ends at each place
  size_t* before;
  size_t* starts;
  size_t count;
} Tracker;

static float compare(const FbmPeriod* period, FbmRow* first, FbmRow* second)
{
  FbmRow sums = {0};
  for (size_t t = 0; t < period->length; ++t) {
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      sums[b] += first[t][b] * second[t][b];
    }
  }
  float sum = 0.0F;
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    sum += sums[b] * period->weights[b];
  }
  return sum;
}

// The first pattern is the cycle that is most like the next two.
static void choose_pattern(FbmTask* task, Tracker* tracker)
{
  const FbmPeriod* period = tracker->period;
  float best = -HUGE_VALF;
  for (size_t t = 0; t + 2 * period->length < tracker->places; t += period->length / 2) {
    fbm_task_check(task);
    FbmRow* cycle = period->rows.rows + t;
    const float similarity = fminf(compare(period, cycle, cycle + period->length),
                                   compare(period, cycle, cycle + 2 * period->length));
    if (similarity > best) {
      best = similarity;
      memcpy(tracker->pattern, cycle, period->length * sizeof(FbmRow));
    }
  }
}

static void find_chain(FbmTask* task, Tracker* tracker)
{
  const FbmPeriod* period = tracker->period;
  const size_t length = period->length;
  const float perfect = compare(period, tracker->pattern, tracker->pattern) + 1e-20F;
  size_t last = 0;
  for (size_t t = 0; t < tracker->places; ++t) {
    fbm_task_check_at(task, t);
    float best = t < length ? 0.0F : -HUGE_VALF;
    tracker->before[t] = t; // marks the start of a chain
    for (size_t gap = 2 * length / 3; gap <= 3 * length / 2 && gap <= t; ++gap) {
      const double stretch = log((double)gap / (double)length);
      const float total = tracker->total[t - gap] - (float)(STIFFNESS * stretch * stretch);
      tracker->before[t] = total > best ? t - gap : tracker->before[t];
      best = fmaxf(best, total);
    }
    tracker->match[t] = compare(period, tracker->pattern, period->rows.rows + t) / perfect;
    tracker->total[t] = best + tracker->match[t];
    last = t + length <= tracker->places || tracker->total[t] > tracker->total[last] ? t : last;
  }
  tracker->count = 1;
  for (size_t t = last; tracker->before[t] != t; t = tracker->before[t]) {
    ++tracker->count;
  }
  for (size_t i = tracker->count; i-- > 0; last = tracker->before[last]) {
    tracker->starts[i] = last;
  }
}

static void average_cycles(Tracker* tracker)
{
  memset(tracker->pattern, 0, sizeof(tracker->pattern));
  for (size_t i = 0; i < tracker->count; ++i) {
    for (size_t t = 0; t < tracker->period->length; ++t) {
      for (size_t b = 0; b < FBM_BANDS; ++b) {
        tracker->pattern[t][b] +=
            tracker->period->rows.rows[tracker->starts[i] + t][b] / (float)tracker->count;
      }
    }
  }
}

// Returns the time of a cycle's middle, with its start placed between rows by a parabola.
static double middle_s(const Tracker* tracker, size_t cycle)
{
  const size_t t = tracker->starts[cycle];
  double shift = 0.0;
  if (t > 0 && t + 1 < tracker->places) {
    const float* match = tracker->match + t;
    const double curvature = (double)(2.0F * match[0] - match[-1] - match[1]);
    shift = curvature > 0.0 ? fbm_clamp(0.5 * (double)(match[1] - match[-1]) / curvature, -0.5, 0.5)
                            : 0.0;
  }
  return ((double)t + shift + 0.5 * (double)tracker->period->length) /
         tracker->period->rows.rate_hz;
}

static FbmRhythmTrack make_track(FbmTask* task, const Tracker* tracker, double seconds)
{
  const size_t last = tracker->count - 1;
  FbmRhythmTrack track = {.hz = (double)last / (middle_s(tracker, last) - middle_s(tracker, 0))};
  for (size_t i = 0; i < last; ++i) {
    const double error = (middle_s(tracker, i + 1) - middle_s(tracker, i)) * track.hz - 1.0;
    track.rate_deviation += error * error / (double)last;
  }
  track.rate_deviation = sqrt(track.rate_deviation);
  track.rate_hz = POINTS_A_CYCLE * track.hz;
  track.count = (size_t)(seconds * track.rate_hz) + 2;
  track.ahead = FBM_TASK_NEW(task, double, track.count);
  for (size_t p = 0, i = 0; p < track.count; ++p) {
    const double time_s = (double)p / track.rate_hz;
    while (i + 1 < last && middle_s(tracker, i + 1) < time_s) {
      ++i;
    }
    const double ends[2] = {middle_s(tracker, i), middle_s(tracker, i + 1)};
    const double within = fbm_clamp(time_s, ends[0], ends[1]);
    track.ahead[p] = (double)i + (within - ends[0]) / (ends[1] - ends[0]) - track.hz * within;
  }
  return track;
}

bool fbm_beat_find(FbmTask* task, const FbmRows* envelopes, FbmRhythmTrack* track)
{
  FbmPeriod period;
  if (!fbm_period_find(task, envelopes, &period)) {
    return false;
  }
  Tracker* tracker = FBM_TASK_NEW(task, Tracker, 1);
  const size_t places = period.rows.count - period.length + 1;
  tracker->period = &period;
  tracker->places = places;
  tracker->match = FBM_TASK_NEW(task, float, places);
  tracker->total = FBM_TASK_NEW(task, float, places);
  tracker->before = FBM_TASK_NEW(task, size_t, places);
  tracker->starts = FBM_TASK_NEW(task, size_t, places);
  choose_pattern(task, tracker);
  for (uint32_t round = 0; round < ROUNDS; ++round) {
    find_chain(task, tracker);
    average_cycles(tracker);
  }
  if (tracker->count < 2) {
    return false;
  }
  *track = make_track(task, tracker, (double)envelopes->count / envelopes->rate_hz);
  return true;
}
