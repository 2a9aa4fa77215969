#include "render/sources/level_sweep.h"

#include "dsp/common.h"

#define MIN_RAMP_S 0.001 // so that a step in the level does not click

// The gain must not touch an input that passes through the plugin. That can be taken out of the
// output again only if the plugin adds it at a steady, known gain.
static int32_t find_level_port(const FbmJob* job)
{
  const FbmAutomation* controls = &job->controls;
  const char* symbol = fbm_job_level_symbol(job);
  const bool can_separate_input =
      !fbm_job_feeds_input(job) ||
      (!fbm_automation_sweeps(controls, "dry") && !fbm_automation_sweeps(controls, "enabled") &&
       fbm_automation_max(controls, "enabled") > 0.0);
  return job->spec->sound_version >= 2 && fbm_automation_sweeps(controls, symbol) &&
                 can_separate_input
             ? fbm_plugin_find_port(controls->plugin, symbol)
             : FBM_NO_PORT;
}

FbmLevelSweep fbm_level_sweep_of(const FbmJob* job)
{
  const double max_db = fbm_automation_max(&job->controls, fbm_job_level_symbol(job));
  return (FbmLevelSweep){job, find_level_port(job), (float)max_db};
}

// A straight line in dB, from `frame` to the next point of the sweep, or to a loop's end.
typedef struct {
  double gain;
  double ratio; // from one frame to the next
  uint32_t frames;
} Segment;

static Segment find_segment(const FbmLevelSweep* sweep, int64_t frame, uint32_t max_frames)
{
  const FbmJob* job = sweep->job;
  const uint64_t position = fbm_job_wrap_frame(job, frame);
  const FbmSweepSpan span = job->controls.sweeps[sweep->port];
  const FbmSweepPoint* points = &job->controls.points[span.first];
  const double min_frames = MIN_RAMP_S * job->format.rate_hz;
  double from = -HUGE_VAL;
  double to = points[0].frame;
  uint32_t next = 0;
  while (next < span.count && to <= (double)position) {
    from = to;
    to = ++next < span.count ? fmax(points[next].frame, from + min_frames) : HUGE_VAL;
  }
  const double from_db = points[next ? next - 1 : 0].value;
  const bool moves = next > 0 && next < span.count;
  const double slope_db = moves ? ((double)points[next].value - from_db) / (to - from) : 0.0;
  const double db = from_db + (moves ? slope_db * ((double)position - from) : 0.0);
  const double end =
      job->options->is_loop ? (double)(job->start.frames + job->duration.frames) : HUGE_VAL;
  return (Segment){fbm_db_to_gain(db - (double)sweep->max_db), fbm_db_to_gain(slope_db),
                   (uint32_t)fmin(ceil(fmin(to, end) - (double)position), max_frames)};
}

void fbm_level_sweep_apply(const FbmLevelSweep* sweep, FbmInstance* instance, int64_t frame,
                           uint32_t frames)
{
  const FbmJob* job = sweep->job;
  if (sweep->port == FBM_NO_PORT) {
    return;
  }
  const float dry =
      fbm_job_feeds_input(job) ? (float)fbm_automation_max(&job->controls, "dry") : 0.0F;
  for (uint32_t done = 0; done < frames;) {
    const Segment segment = find_segment(sweep, frame + done, frames - done);
    for (uint32_t channel = 0; channel < job->format.channels; ++channel) {
      const float* input = dry > 0.0F ? fbm_instance_signal(instance, true, channel) : NULL;
      float* output = fbm_instance_signal(instance, false, channel);
      double gain = segment.gain;
      for (uint32_t i = done; i < done + segment.frames; ++i) {
        const float passed = input ? dry * input[i] : 0.0F;
        output[i] = passed + (float)gain * (output[i] - passed);
        gain *= segment.ratio;
      }
    }
    done += segment.frames;
  }
}
