// Plays a tape at a moving delay, and crossfades where that delay jumps.
#ifndef FBM_DSP_DELAY_HEAD_H
#define FBM_DSP_DELAY_HEAD_H

#include "dsp/delay/tape.h"

typedef struct {
  uint32_t fade_length;
  uint32_t fade_left;
  float outgoing_delay;
  float delay;  // at the last frame played
  bool waiting; // it stays at `delay`, since a splice came during a fade and must wait its turn
} FbmHead;

FBM_REALTIME FbmHead fbm_head(double rate_hz);

/// Says that the next delays do not join on to the last. It is over within 20 ms, however often.
FBM_REALTIME void fbm_head_splice(FbmHead* head);

/// Plays all the frames last recorded.
FBM_REALTIME void fbm_head_play(FbmHead* head, const FbmTape* tape, const float* delays,
                                float* out);

#endif
