#include "dsp/delay/tape.h"

#include <stdlib.h>
#include <string.h>

// When the tape runs out, its history moves back to the start: seldom, and no reading ever wraps.
static uint32_t capacity(const FbmTape* tape)
{
  return 2 * tape->history + FBM_TICK_FRAMES;
}

bool fbm_tape_init(FbmTape* tape, FbmIsa isa, uint32_t max_delay)
{
  *tape = (FbmTape){.isa = isa, .history = max_delay + FBM_TAPE_REACH};
  tape->samples = calloc(capacity(tape), sizeof(float));
  return tape->samples != NULL;
}

void fbm_tape_destroy(FbmTape* tape)
{
  free(tape->samples);
}

void fbm_tape_erase(FbmTape* tape)
{
  memset(tape->samples, 0, tape->history * sizeof(float));
  tape->first = tape->end = tape->history;
}

void fbm_tape_record(FbmTape* tape, const float* in, uint32_t frames)
{
  if (tape->end + frames > capacity(tape)) {
    memcpy(tape->samples, tape->samples + tape->end - tape->history, tape->history * sizeof(float));
    tape->end = tape->history;
  }
  memcpy(tape->samples + tape->end, in, frames * sizeof(float));
  tape->first = tape->end;
  tape->end += frames;
}

void fbm_tape_play(const FbmTape* tape, uint32_t first, const float* delays, float* out,
                   uint32_t frames)
{
  const float* in = tape->samples + tape->first + first;
  const uint32_t grouped = frames - frames % FBM_TAPE_GROUP;
  fbm_tape_kernels(tape->isa)->read(out, in, delays, grouped);
  fbm_tape_kernels(FBM_ISA_PLAIN)
      ->read(out + grouped, in + grouped, delays + grouped, frames - grouped);
}
