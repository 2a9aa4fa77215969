#include "core/timeline.h"

// Beyond these a value is nonsense, and ignored. 2^53 frames last 700 years at 384 kHz.
#define MAX_FRAME 0x1p53
#define MAX_SPEED 1000.0

static int64_t host_frame(const FbmTimeline* timeline)
{
  return timeline->reported_frame + (int64_t)(timeline->speed * (double)timeline->elapsed);
}

void fbm_timeline_report(FbmTimeline* timeline, const FbmTransport* transport)
{
  timeline->reported_frame =
      fabs(transport->frame) <= MAX_FRAME ? (int64_t)transport->frame : host_frame(timeline);
  timeline->elapsed = 0;
  if (fabs(transport->speed) <= MAX_SPEED) {
    timeline->started |= transport->speed != timeline->speed;
    timeline->speed = transport->speed;
  }
}

bool fbm_timeline_take_jump(FbmTimeline* timeline, bool follow, int64_t* frame)
{
  const bool jump =
      follow && timeline->speed == 1.0 && (timeline->started || host_frame(timeline) != *frame);
  timeline->started = false;
  if (jump) {
    *frame = host_frame(timeline);
  }
  return jump;
}
