// Limits how often a lane sends. It may send at multiples of an interval on the timeline, so that
// every playback gives the same messages. A message between those, as for a retriggered note, takes
// the place of the next one.
#ifndef FBM_ENGINES_MOD_RATE_LIMIT_H
#define FBM_ENGINES_MOD_RATE_LIMIT_H

#include <stdbool.h>
#include <stdint.h>

/// All zero at the start.
typedef struct {
  int64_t quiet_frames;  // until it may send again
  int64_t waited_frames; // since it last had the chance
} FbmRateLimit;

/// Returns whether the lane may send at `frame`. An `urgent` message need not wait for a multiple.
static inline bool fbm_rate_limit_allows(FbmRateLimit* limit, int64_t frame, int64_t interval,
                                         bool urgent)
{
  // A short loop of the transport may hold no multiple, so a whole interval's wait counts as one.
  if (!urgent && frame % interval != 0 && limit->waited_frames <= interval) {
    return false;
  }
  limit->waited_frames = 0;
  return limit->quiet_frames <= (urgent ? interval : 0);
}

static inline void fbm_rate_limit_record_sent(FbmRateLimit* limit, int64_t interval)
{
  limit->quiet_frames += interval;
}

static inline void fbm_rate_limit_advance(FbmRateLimit* limit, uint32_t frames)
{
  limit->quiet_frames = limit->quiet_frames > frames ? limit->quiet_frames - frames : 0;
  limit->waited_frames += frames;
}

#endif
