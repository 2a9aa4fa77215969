#include "dsp/delay/reader.h"

#define FADE_SECONDS 0.0099

FbmDelayReader fbm_delay_reader(double rate_hz)
{
  return (FbmDelayReader){.fade_length = (uint32_t)(FADE_SECONDS * rate_hz)};
}

void fbm_delay_reader_jump(FbmDelayReader* reader)
{
  if (reader->fade_left == 0) {
    reader->outgoing_delay = reader->delay;
    reader->fade_left = reader->fade_length;
    reader->waiting = false;
  } else if (reader->fade_left < reader->fade_length) {
    reader->waiting = true;
  }
}

static void read_fixed(const FbmDelayLine* line, uint32_t first, float delay, float* out,
                       uint32_t frames)
{
  float delays[FBM_TICK_FRAMES];
  for (uint32_t n = 0; n < FBM_TICK_FRAMES; ++n) {
    delays[n] = delay;
  }
  fbm_delay_line_read(line, first, delays, out, frames);
}

// The old and the new delay carry the same sound, so the fade is at equal gain, not equal power.
static void add_outgoing(FbmDelayReader* reader, const FbmDelayLine* line, uint32_t first,
                         float* out, uint32_t frames)
{
  float outgoing[FBM_TICK_FRAMES];
  read_fixed(line, first, reader->outgoing_delay, outgoing, frames);
  for (uint32_t n = 0; n < frames; ++n, --reader->fade_left) {
    const float share = (float)fbm_smoothstep((double)reader->fade_left / reader->fade_length);
    out[n] += (outgoing[n] - out[n]) * share;
  }
  if (reader->fade_left == 0 && reader->waiting) {
    fbm_delay_reader_jump(reader);
  }
}

void fbm_delay_reader_read(FbmDelayReader* reader, const FbmDelayLine* line, const float* delays,
                           float* out)
{
  for (uint32_t first = 0; line->first + first < line->end;) {
    const uint32_t left = line->end - line->first - first;
    const uint32_t frames = reader->fade_left > 0 ? fbm_min_u32(left, reader->fade_left) : left;
    if (reader->waiting) {
      read_fixed(line, first, reader->delay, out + first, frames);
    } else {
      fbm_delay_line_read(line, first, delays + first, out + first, frames);
      reader->delay = delays[first + frames - 1];
    }
    if (reader->fade_left > 0) {
      add_outgoing(reader, line, first, out + first, frames);
    }
    first += frames;
  }
}
