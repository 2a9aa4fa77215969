#include "render/sources/sweeps.h"

#include "dsp/common.h"

#include <string.h>

void fbm_sweeps_begin(FbmSweeps* sweeps, const FbmJob* job, float* const* controls, int64_t frame)
{
  *sweeps = (FbmSweeps){
      .job = job, .controls = controls, .level = fbm_level_sweep_of(job), .first_frame = frame};
  if (sweeps->level.port != FBM_NO_PORT) {
    *controls[sweeps->level.port] = sweeps->level.max_db;
  }
}

static float value_at(const FbmJob* job, uint32_t port, int64_t frame)
{
  return fbm_automation_at(&job->controls, port, (double)fbm_job_wrap_frame(job, frame));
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
    if (automation->sweeps[i].count && (int32_t)i != sweeps->level.port &&
        (frame == tick || frame == sweeps->first_frame)) {
      *sweeps->controls[i] = find_target(sweeps, i, tick);
    }
  }
}
