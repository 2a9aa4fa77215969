// A gain, and a limiter that looks ahead. What it does to a frame depends only on the frames within
// a margin of it, so a loop that is given its own ends as margins stays seamless.
#ifndef FBM_RENDER_LIMITER_H
#define FBM_RENDER_LIMITER_H

#include "render/base/stream.h"
#include "render/files/format.h"

enum {
  FBM_MAX_MARGIN_FRAMES = 6000 // enough at the highest rate
};

typedef struct {
  float gain;
  float ceiling;                                          // or INFINITY
  bool is_true_peak;                                      // for both the ceiling and `peak`
  float before[FBM_MAX_MARGIN_FRAMES * FBM_MAX_CHANNELS]; // the margin before the sound
  float after[FBM_MAX_MARGIN_FRAMES * FBM_MAX_CHANNELS];  // and the one after it
  float peak; // set by the limiter: the highest so far, before any gain
} FbmLimiterSettings;

uint32_t fbm_limiter_margin(uint32_t rate_hz);

/// `limit` and `format` must outlive the stack.
FbmStatus fbm_limiter_push(FbmStream** top, FbmLimiterSettings* limit, const FbmFormat* format);

/// Turns the stream below the limiter into a sidechain, which only decides the gains. Returns an
/// empty stack, on which the caller builds the sound that gets those gains and is passed on.
FbmStream** fbm_limiter_use_sidechain(FbmStream* limiter);

#endif
