#include "dsp/delay/line.h"

#include <stdlib.h>
#include <string.h>

// This is no ring buffer, so no read wraps. When it is full, its history is copied to the start.
static uint32_t capacity(const FbmDelayLine* line)
{
  return 2 * line->history + FBM_TICK_FRAMES;
}

bool fbm_delay_line_init(FbmDelayLine* line, FbmIsa isa, uint32_t max_delay)
{
  *line = (FbmDelayLine){.isa = isa, .history = max_delay + FBM_DELAY_REACH};
  line->samples = calloc(capacity(line), sizeof(float));
  return line->samples != NULL;
}

void fbm_delay_line_destroy(FbmDelayLine* line)
{
  free(line->samples);
}

void fbm_delay_line_clear(FbmDelayLine* line)
{
  memset(line->samples, 0, line->history * sizeof(float));
  line->first = line->end = line->history;
}

void fbm_delay_line_write(FbmDelayLine* line, const float* in, uint32_t frames)
{
  if (line->end + frames > capacity(line)) {
    memcpy(line->samples, line->samples + line->end - line->history, line->history * sizeof(float));
    line->end = line->history;
  }
  memcpy(line->samples + line->end, in, frames * sizeof(float));
  line->first = line->end;
  line->end += frames;
}

void fbm_delay_line_read(const FbmDelayLine* line, uint32_t first, const float* delays, float* out,
                         uint32_t frames)
{
  const float* in = line->samples + line->first + first;
  const uint32_t grouped = frames - frames % FBM_DELAY_GROUP;
  fbm_delay_kernels(line->isa)->read(out, in, delays, grouped);
  fbm_delay_kernels(FBM_ISA_PLAIN)
      ->read(out + grouped, in + grouped, delays + grouped, frames - grouped);
}
