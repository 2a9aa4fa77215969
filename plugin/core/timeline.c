#include "core/timeline.h"

// Beyond these a value is nonsense, and ignored. 2^53 frames last 700 years at 384 kHz.
#define MAX_FRAME 0x1p53
#define MAX_SPEED 1000.0

// Hosts that convert from another clock are a frame or two off now and then.
#define MAX_ROUNDING_FRAMES 4.0

// Qtractor passes the frame through a float, which is this far off after two days at 48 kHz.
#define MAX_FLOAT_ROUNDING_FRAMES 1024.0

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
    timeline->speed_changed |= transport->speed != timeline->speed;
    timeline->speed = transport->speed;
  }
}

// The place where play started may have been rounded too, so two roundings are allowed for.
static bool is_elsewhere(const FbmTimeline* timeline, int64_t frame)
{
  const double error = fabs((double)(host_frame(timeline) - frame));
  if (error <= MAX_ROUNDING_FRAMES) {
    return false;
  }
  const double reported = (double)timeline->reported_frame;
  const bool may_be_a_float = (double)(float)reported == reported;
  return !may_be_a_float || error > fmin(fabs(reported) * 0x1p-23, MAX_FLOAT_ROUNDING_FRAMES);
}

bool fbm_timeline_take_jump(FbmTimeline* timeline, bool follow, int64_t* frame)
{
  const bool jump = follow && timeline->speed == 1.0 &&
                    (timeline->speed_changed || is_elsewhere(timeline, *frame));
  timeline->speed_changed = false;
  if (jump) {
    *frame = host_frame(timeline);
  }
  return jump;
}
