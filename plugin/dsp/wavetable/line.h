// A value that moves in a straight line. It is read by the number of frames since it began, and not
// accumulated, so it may be rendered in any number of parts with the same bits.
#ifndef FBM_DSP_WAVETABLE_LINE_H
#define FBM_DSP_WAVETABLE_LINE_H

#include <stdint.h>

/// At its frame n it is start + step * (n + 1).
typedef struct {
  float start;
  float step;
} FbmLine;

static inline FbmLine fbm_line(float from, float to, uint32_t frames)
{
  return (FbmLine){from, (to - from) / (float)frames};
}

static inline float fbm_line_after(FbmLine line, uint32_t frames)
{
  return line.start + line.step * (float)frames;
}

#endif
