// Reads a player frame by frame, and takes it to another place, seed or model with no click and no
// burst of work. The old sound is rendered ahead, and covers the time that the seek takes:
//
//   old  ----------.
//                    \ /
//   new   priming  ___X___
//        |  4 ms  | 15 ms |
#ifndef FBM_ENGINES_AMBIENCE_TRANSITION_H
#define FBM_ENGINES_AMBIENCE_TRANSITION_H

#include "dsp/ambience/player.h"

typedef struct {
  FbmAmbiencePlayer* player;
  FbmAmbienceSettings settings; // for the player's next step or seek
  uint32_t outputs;
  uint32_t step_read; // frames of the player's step that have been read; all, if it needs another
  uint32_t skipped;   // frames at the start of the next step that lie before the seek's frame

  uint32_t priming_frames;
  uint32_t length; // of the priming and the fade
  float* rise;     // the new sound's gain, at each frame of that
  float* old[FBM_MAX_SPEAKERS];
  uint32_t done;     // frames since the seek, up to `length`
  uint32_t old_done; // frames of `old` that have been played, up to `length`
} FbmTransition;

/// Returns false without memory. It must be destroyed either way.
bool fbm_transition_init(FbmTransition* transition, double rate_hz, uint32_t outputs, FbmIsa isa);

void fbm_transition_destroy(FbmTransition* transition);

/// Renders ahead what would sound next, so that the player and its model are free to change.
FBM_REALTIME void fbm_transition_keep_old_sound(FbmTransition* transition);

/// Forgets any old sound.
FBM_REALTIME void fbm_transition_drop_old_sound(FbmTransition* transition);

/// The next frame to be read is `frame` of the new sound. With `at_once` it is heard from there,
/// which is a burst of work.
FBM_REALTIME void fbm_transition_seek(FbmTransition* transition, const FbmAmbienceSource* source,
                                      int64_t frame, bool at_once);

/// Writes the next frames to each output, from `first` on.
FBM_REALTIME void fbm_transition_read(FbmTransition* transition, float* const* out, uint32_t first,
                                      uint32_t frames);

#endif
