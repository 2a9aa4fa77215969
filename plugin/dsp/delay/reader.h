// Reads a delay line at a moving delay, and crossfades where that delay jumps.
#ifndef FBM_DSP_DELAY_READER_H
#define FBM_DSP_DELAY_READER_H

#include "dsp/delay/line.h"

typedef struct {
  uint32_t fade_length;
  uint32_t fade_left;
  float outgoing_delay;
  float delay;  // at the last frame read
  bool waiting; // a jump came during a crossfade, so the delay is held until that has ended
} FbmDelayReader;

FBM_REALTIME FbmDelayReader fbm_delay_reader(double rate_hz);

/// Starts a crossfade, since the next delays do not join on to the last. However often it is
/// called, the new delays are in force within 20 ms of the last call.
FBM_REALTIME void fbm_delay_reader_jump(FbmDelayReader* reader);

/// Reads all the frames last written.
FBM_REALTIME void fbm_delay_reader_read(FbmDelayReader* reader, const FbmDelayLine* line,
                                        const float* delays, float* out);

#endif
