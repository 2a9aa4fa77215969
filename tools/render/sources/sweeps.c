#include "render/sources/sweeps.h"

#include "dsp/common.h"

#include <string.h>

#define LEVEL_RAMP_S 0.001 // the shortest, so that a step in the level does not click

// A gain follows a sweep to the frame, where a control moves once a tick. It must leave an input
// alone, so that needs to be added at a steady, known gain.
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

static float highest_level_db(const FbmSweeps* sweeps)
{
  return (float)fbm_automation_max(&sweeps->job->controls, fbm_job_level_symbol(sweeps->job));
}

void fbm_sweeps_begin(FbmSweeps* sweeps, const FbmJob* job, float* const* controls, int64_t frame)
{
  *sweeps = (FbmSweeps){
      .job = job, .controls = controls, .level_port = find_level_port(job), .first_frame = frame};
  if (sweeps->level_port != FBM_NO_PORT) {
    *controls[sweeps->level_port] = highest_level_db(sweeps);
  }
}

static float value_at(const FbmJob* job, uint32_t port, int64_t frame)
{
  return fbm_automation_at(&job->controls, port, (double)fbm_job_place(job, frame));
}

// At each tick the plugin covers an equal share of the way to its target, and a new target restarts
// the count. So a target `ticks` times as far away as the wanted value gives that value at once, as
// far as the control's range allows.
static float overshoot(FbmGlideModel* glide, const FbmPort* port, float target, float wanted,
                       uint32_t ticks)
{
  const bool by_ratios = port->flags & FBM_LOGARITHMIC;
  const double from = glide->value;
  const double far =
      by_ratios ? from * pow((double)wanted / from, ticks) : from + ((double)wanted - from) * ticks;
  const float next = (float)fbm_clamp(far, port->min, port->max);
  glide->ticks_left = next != target ? ticks : glide->ticks_left;
  if (glide->ticks_left > 0) {
    const float share = 1.0F / (float)glide->ticks_left--;
    glide->value = by_ratios ? glide->value * powf(next / glide->value, share)
                             : glide->value + (next - glide->value) * share;
  }
  return next;
}

static float find_target(FbmSweeps* sweeps, uint32_t index, int64_t tick)
{
  const FbmJob* job = sweeps->job;
  const FbmPort* port = &job->controls.plugin->ports[index];
  const double glide_frames = FBM_GLIDE_SECONDS * job->format.rate_hz;
  const bool glides = fbm_port_is_continuous(port) && !(port->flags & FBM_NO_GLIDE);
  if (!glides || tick <= sweeps->first_frame) { // the first values apply at once
    return sweeps->glides[index].value = value_at(job, index, tick);
  }
  if (job->spec->sound_version < 2) { // a glide delays a slow sweep by its own length
    return value_at(job, index, tick + (int64_t)glide_frames);
  }
  const float wanted = value_at(job, index, tick + FBM_TICK_FRAMES);
  if (strcmp(port->symbol, "velocity") == 0) { // a note reads it as it was sent
    return wanted;
  }
  // Once the sweep rests and the plugin has arrived, the plain value lets the plugin rest too.
  FbmGlideModel* glide = &sweeps->glides[index];
  const float scale = (port->flags & FBM_LOGARITHMIC) ? wanted : port->max - port->min;
  if (wanted == value_at(job, index, tick) && fabsf(glide->value - wanted) < 1e-5F * scale) {
    *glide = (FbmGlideModel){wanted, 0};
    return wanted;
  }
  return overshoot(glide, port, *sweeps->controls[index], wanted,
                   (uint32_t)ceil(glide_frames / FBM_TICK_FRAMES));
}

void fbm_sweeps_set_controls(FbmSweeps* sweeps, int64_t frame)
{
  const FbmAutomation* automation = &sweeps->job->controls;
  const int64_t tick = frame - fbm_tick_offset(frame);
  for (uint32_t i = 0; i < automation->plugin->port_count; ++i) {
    if (automation->sweeps[i].count && (int32_t)i != sweeps->level_port &&
        (frame == tick || frame == sweeps->first_frame)) {
      *sweeps->controls[i] = find_target(sweeps, i, tick);
    }
  }
}

// A straight line in dB, from `frame` to the next point of the sweep, or to a loop's end.
typedef struct {
  double gain;
  double ratio; // from one frame to the next
  uint32_t frames;
} Segment;

static Segment find_segment(const FbmSweeps* sweeps, int64_t frame, uint32_t most_frames)
{
  const FbmJob* job = sweeps->job;
  const uint64_t place = fbm_job_place(job, frame);
  const FbmSweepSpan span = job->controls.sweeps[sweeps->level_port];
  const FbmSweepPoint* points = &job->controls.points[span.first];
  const double least_frames = LEVEL_RAMP_S * job->format.rate_hz;
  double from = -HUGE_VAL;
  double to = points[0].frame;
  uint32_t next = 0;
  while (next < span.count && to <= (double)place) {
    from = to;
    to = ++next < span.count ? fmax(points[next].frame, from + least_frames) : HUGE_VAL;
  }
  const double from_db = points[next ? next - 1 : 0].value;
  const bool moves = next > 0 && next < span.count;
  const double slope_db = moves ? ((double)points[next].value - from_db) / (to - from) : 0.0;
  const double db = from_db + (moves ? slope_db * ((double)place - from) : 0.0);
  const double end =
      job->options->is_loop ? (double)(job->start.frames + job->duration.frames) : HUGE_VAL;
  return (Segment){fbm_db_to_gain(db - (double)highest_level_db(sweeps)), fbm_db_to_gain(slope_db),
                   (uint32_t)fmin(ceil(fmin(to, end) - (double)place), most_frames)};
}

void fbm_sweeps_apply_level(const FbmSweeps* sweeps, FbmInstance* instance, int64_t frame,
                            uint32_t frames)
{
  const FbmJob* job = sweeps->job;
  if (sweeps->level_port == FBM_NO_PORT) {
    return;
  }
  const float dry =
      fbm_job_feeds_input(job) ? (float)fbm_automation_max(&job->controls, "dry") : 0.0F;
  for (uint32_t done = 0; done < frames;) {
    const Segment segment = find_segment(sweeps, frame + done, frames - done);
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
