#include "dsp/delay/head.h"

#define FADE_SECONDS 0.0099

FbmHead fbm_head(double rate_hz)
{
  return (FbmHead){.fade_length = (uint32_t)(FADE_SECONDS * rate_hz)};
}

void fbm_head_splice(FbmHead* head)
{
  if (head->fade_left == 0) {
    head->outgoing_delay = head->delay;
    head->fade_left = head->fade_length;
    head->waiting = false;
  } else if (head->fade_left < head->fade_length) {
    head->waiting = true;
  }
}

static void play_still(const FbmTape* tape, uint32_t first, float delay, float* out,
                       uint32_t frames)
{
  float delays[FBM_TICK_FRAMES];
  for (uint32_t n = 0; n < FBM_TICK_FRAMES; ++n) {
    delays[n] = delay;
  }
  fbm_tape_play(tape, first, delays, out, frames);
}

// The two are the same sound, so their gains add up to 1.
static void add_outgoing(FbmHead* head, const FbmTape* tape, uint32_t first, float* out,
                         uint32_t frames)
{
  float outgoing[FBM_TICK_FRAMES];
  play_still(tape, first, head->outgoing_delay, outgoing, frames);
  for (uint32_t n = 0; n < frames; ++n, --head->fade_left) {
    const float share = (float)fbm_smoothstep((double)head->fade_left / head->fade_length);
    out[n] += (outgoing[n] - out[n]) * share;
  }
  if (head->fade_left == 0 && head->waiting) {
    fbm_head_splice(head);
  }
}

void fbm_head_play(FbmHead* head, const FbmTape* tape, const float* delays, float* out)
{
  for (uint32_t first = 0; tape->first + first < tape->end;) {
    const uint32_t left = tape->end - tape->first - first;
    const uint32_t frames = head->fade_left > 0 ? fbm_min_u32(left, head->fade_left) : left;
    if (head->waiting) {
      play_still(tape, first, head->delay, out + first, frames);
    } else {
      fbm_tape_play(tape, first, delays + first, out + first, frames);
      head->delay = delays[first + frames - 1];
    }
    if (head->fade_left > 0) {
      add_outgoing(head, tape, first, out + first, frames);
    }
    first += frames;
  }
}
