// The routes' fBm curves: octave sums of cubic B-splines over hashed values. All voices share a
// curve's settings and its position on the timeline, and each has a random key of its own. So a
// voice needs no lattice in memory, and starting 32 notes at once costs nothing extra.
#ifndef FBM_DSP_MODULATION_VOICE_CURVE_H
#define FBM_DSP_MODULATION_VOICE_CURVE_H

#include "dsp/common.h"
#include "dsp/fractal/position.h"
#include "dsp/random.h"

enum {
  FBM_VOICE_CURVES = 2,
  FBM_VOICE_CURVE_OCTAVES = 8,
};

/// All zeros is a curve that has had no settings yet.
typedef struct {
  float rate_hz;
  float hurst;
  uint64_t stride;      // cells of the slowest octave in a frame
  FbmPosition position; // at the current tick's start
  uint32_t octave_count;
  float weights[FBM_VOICE_CURVE_OCTAVES];
} FbmVoiceCurve;

FBM_REALTIME void fbm_voice_curve_set(FbmVoiceCurve* curve, float rate_hz, float hurst,
                                      double sample_rate_hz);

/// Returns the position `frames` after the current tick's start.
static inline FbmPosition fbm_voice_curve_after(const FbmVoiceCurve* curve, int64_t frames)
{
  return fbm_position_add(curve->position, fbm_position_travel(curve->stride, frames));
}

/// Returns one voice's value there: from -1 to 1, with an RMS of 0.4.
FBM_REALTIME float fbm_voice_curve_value(const FbmVoiceCurve* curve, FbmKey key, int64_t frames);

#endif
