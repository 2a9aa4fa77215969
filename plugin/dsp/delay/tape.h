// One channel's recent past, in one piece, to be read at any delay.
#ifndef FBM_DSP_DELAY_TAPE_H
#define FBM_DSP_DELAY_TAPE_H

#include "dsp/common.h"
#include "dsp/delay/kernels.h"

#include <stdbool.h>

typedef struct {
  FbmIsa isa;
  uint32_t history; // frames that are kept
  uint32_t first;   // of the frames last recorded
  uint32_t end;
  float* samples;
} FbmTape;

/// Returns false without memory.
bool fbm_tape_init(FbmTape* tape, FbmIsa isa, uint32_t max_delay);

void fbm_tape_destroy(FbmTape* tape);

FBM_REALTIME void fbm_tape_erase(FbmTape* tape);

/// Records a tick at most.
FBM_REALTIME void fbm_tape_record(FbmTape* tape, const float* in, uint32_t frames);

/// Plays `frames` of those last recorded, from the `first` of them on, each at its own delay. A
/// delay is from FBM_TAPE_REACH to `max_delay`.
FBM_REALTIME void fbm_tape_play(const FbmTape* tape, uint32_t first, const float* delays,
                                float* out, uint32_t frames);

/// Returns the frames last recorded, at a whole delay.
static inline const float* fbm_tape_delayed(const FbmTape* tape, uint32_t delay)
{
  return tape->samples + tape->first - delay;
}

#endif
