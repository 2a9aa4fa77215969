#include "render/plan/pre_roll.h"

#include "render/plan/timing.h"

#include "dsp/common.h"

// The longest ring, that of Q 20 at 10 Hz, falls by over 100 dB in this time.
#define PRE_ROLL_S 8.0

static int64_t loop_pre_roll_start(const FbmJob* job, int64_t frame)
{
  const double rate_hz = job->format.rate_hz;
  if (job->options->midi) { // whole repeats, until every release that reaches the frame has begun
    const double length = (double)job->duration.frames;
    return (int64_t)(length * floor(((double)frame - fbm_timing_tail_s(job) * rate_hz) / length));
  }
  const FbmAutomation* controls = &job->controls;
  const double settling_s = fmax(
      fbm_automation_max(controls, "attack") + fbm_automation_max(controls, "decay"),
      fbm_automation_max(controls, "filter_attack") + fbm_automation_max(controls, "filter_decay"));
  return frame - (int64_t)(fmax(PRE_ROLL_S, settling_s) * rate_hz);
}

int64_t fbm_pre_roll_start(const FbmJob* job, int64_t frame)
{
  if (job->options->is_loop) {
    return loop_pre_roll_start(job, frame);
  }
  const bool has_history = fbm_automation_moves(&job->controls) || job->note_count ||
                           job->options->midi || fbm_job_feeds_input(job) ||
                           fbm_automation_max(&job->controls, "hold") > 0.0;
  const int64_t first = frame - (int64_t)(PRE_ROLL_S * job->format.rate_hz);
  return has_history || first < 0 ? 0 : first - fbm_tick_offset(first);
}
