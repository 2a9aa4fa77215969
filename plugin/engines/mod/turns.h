// When a lane may send. Its turns fall on the timeline, so that every playback sends the same
// messages. A message out of turn takes the place of the next one, and so the rate holds.
#ifndef FBM_ENGINES_MOD_TURNS_H
#define FBM_ENGINES_MOD_TURNS_H

#include <stdbool.h>
#include <stdint.h>

/// All zero at the start.
typedef struct {
  int64_t quiet_frames;  // until it may send again
  int64_t waited_frames; // since its last turn
} FbmTurns;

/// Returns whether the lane may send at `frame`, where turns are `interval` frames apart.
static inline bool fbm_turns_take(FbmTurns* turns, int64_t frame, int64_t interval,
                                  bool out_of_turn)
{
  // A short loop of the transport may jump over every turn, and then the wait itself gives one.
  if (!out_of_turn && frame % interval != 0 && turns->waited_frames <= interval) {
    return false;
  }
  turns->waited_frames = 0;
  return turns->quiet_frames <= (out_of_turn ? interval : 0);
}

/// Notes that a message went out.
static inline void fbm_turns_spend(FbmTurns* turns, int64_t interval)
{
  turns->quiet_frames += interval;
}

static inline void fbm_turns_advance(FbmTurns* turns, uint32_t frames)
{
  turns->quiet_frames = turns->quiet_frames > frames ? turns->quiet_frames - frames : 0;
  turns->waited_frames += frames;
}

#endif
