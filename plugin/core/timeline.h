// Follows the host's transport, and decides when the engine must jump.
#ifndef FBM_CORE_TIMELINE_H
#define FBM_CORE_TIMELINE_H

#include "dsp/common.h"

#include <stdbool.h>

/// What the host says of its transport. NaN stands for what it leaves out.
typedef struct {
  double frame;
  double speed;
  double bar;      // from 0
  double bar_beat; // beats into the bar
  double beats_per_bar;
  double beat_unit; // 4 where a beat is a quarter note, 8 where it is an eighth
  double beats_per_minute;
} FbmTransport;

/// All zero before the host has said anything.
typedef struct {
  int64_t reported_frame;
  int64_t elapsed; // frames since that report
  double speed;
  bool speed_changed; // since `take_jump` was last called
} FbmTimeline;

FBM_REALTIME void fbm_timeline_report(FbmTimeline* timeline, const FbmTransport* transport);

static inline void fbm_timeline_advance(FbmTimeline* timeline, uint32_t frames)
{
  timeline->elapsed += frames;
}

/// Returns whether the engine, at `*frame`, must jump, and if so sets `*frame` to where.
/// It never must unless `follow` is set and the transport rolls at normal speed. An error that
/// the host's rounding explains is no jump.
FBM_REALTIME bool fbm_timeline_take_jump(FbmTimeline* timeline, bool follow, int64_t* frame);

#endif
