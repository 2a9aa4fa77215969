// Reads a player frame by frame, and takes it to another place, seed or model with no click and no
// burst of work. While it is leaving, the old sound is rendered ahead, to cover the time that the
// seek takes:
//
//   old  -------------------.
//                             \ /
//   new                     ___X___
//        | leaving | priming | fade  |
//        |  4 ms   | 5.5 ms  | 10 ms |
#ifndef FBM_ENGINES_AMBIENCE_TRANSITION_H
#define FBM_ENGINES_AMBIENCE_TRANSITION_H

#include "dsp/ambience/player.h"

typedef struct {
  FbmAmbiencePlayer* player;
  FbmAmbienceSettings settings; // for the player's next step or seek
  uint32_t outputs;
  uint32_t step_read; // frames of the player's step that have been read; all, if it needs another
  uint32_t skipped;   // frames at the start of the next step that lie before the seek's frame

  uint32_t leaving_frames;
  bool is_leaving;
  uint32_t leaving_played; // frames
  uint32_t rendered_ahead; // frames, since the leaving began

  uint32_t priming_frames;
  uint32_t length; // of the priming and the fade
  float* fade_in;  // the new sound's gain, at each frame of that
  float* old[FBM_MAX_SPEAKERS];
  uint32_t done;     // frames since the seek, up to `length`
  uint32_t old_done; // frames of `old` that have been played, up to `length`
} FbmTransition;

/// Returns false without memory. It must be destroyed either way.
bool fbm_transition_init(FbmTransition* transition, double rate_hz, uint32_t outputs, FbmIsa isa);

void fbm_transition_destroy(FbmTransition* transition);

/// Begins to leave the current sound, if any of it has been heard. The player, its model and the
/// settings must stay as they are while `is_leaving`, and a seek must follow.
FBM_REALTIME void fbm_transition_leave(FbmTransition* transition);

/// Writes the next frames of the leaving, no further than its end, and returns how many.
FBM_REALTIME uint32_t fbm_transition_read_leaving(FbmTransition* transition, float* const* out,
                                                  uint32_t frames);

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
