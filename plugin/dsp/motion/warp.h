// The slow fBm that displaces the reading position. It is not an FbmWander because a displacement
// of seconds must be smooth to a small part of a frame, and its slope must be bounded.
#ifndef FBM_DSP_MOTION_WARP_H
#define FBM_DSP_MOTION_WARP_H

#include "dsp/fractal/position.h"
#include "dsp/noise/settings.h"

/// Returns the warp of the tick in which the motion's clock goes from `start` to `end`. While the
/// settings hold, the slips add up to the lead exactly; when they change, only the pitch does.
FBM_REALTIME FbmWarp fbm_warp_between(FbmKey key, const FbmMotionSettings* settings, double rate_hz,
                                      FbmPosition start, FbmPosition end);

#endif
