// A delay line for one channel, with fractional reads.
#ifndef FBM_DSP_DELAY_LINE_H
#define FBM_DSP_DELAY_LINE_H

#include "dsp/common.h"
#include "dsp/delay/kernels.h"

#include <stdbool.h>

typedef struct {
  FbmIsa isa;
  uint32_t history; // frames that are kept
  uint32_t first;   // of the frames last written
  uint32_t end;
  float* samples;
} FbmDelayLine;

/// Returns false without memory.
bool fbm_delay_line_init(FbmDelayLine* line, FbmIsa isa, uint32_t max_delay);

void fbm_delay_line_destroy(FbmDelayLine* line);

FBM_REALTIME void fbm_delay_line_clear(FbmDelayLine* line);

/// Appends a tick at most.
FBM_REALTIME void fbm_delay_line_write(FbmDelayLine* line, const float* in, uint32_t frames);

/// Reads `frames` of those last written, from the `first` of them on, each at its own delay. A
/// delay is from FBM_DELAY_REACH to `max_delay`.
FBM_REALTIME void fbm_delay_line_read(const FbmDelayLine* line, uint32_t first, const float* delays,
                                      float* out, uint32_t frames);

/// Returns the frames last written, at a whole delay.
static inline const float* fbm_delay_line_at(const FbmDelayLine* line, uint32_t delay)
{
  return line->samples + line->first - delay;
}

#endif
