// The slow fBm that displaces the reading position. It is not an FbmWander because a displacement
// of seconds must be smooth to a small part of a frame, and its slope must be bounded.
#ifndef FBM_DSP_MOTION_WARP_H
#define FBM_DSP_MOTION_WARP_H

#include "dsp/fractal/position.h"
#include "dsp/motion/settings.h"
#include "dsp/noise/plan.h"

/// Returns the warp of the tick in which the motion's clock goes from `start` to `end`. While the
/// settings hold, the slips add up to the lead exactly, so playing equals seeking. A player that
/// adds up slips hears new settings as a change of pitch, with no leap in position.
FBM_REALTIME FbmWarp fbm_warp_between(FbmKey key, const FbmMotionSettings* settings, double rate_hz,
                                      FbmPosition start, FbmPosition end);

#endif
