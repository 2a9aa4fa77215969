#include "render/plan/job.h"

#include "render/call/controls.h"

#include "host/stored.h"

#include <errno.h>
#include <string.h>
#include <sys/random.h>
#include <unistd.h>

#define STORED_SEED_URI "urn:fbm-lv2:state#seed"

enum {
  MAX_HOURS = 10000
};

static uint32_t count_outputs(const FbmPlugin* plugin)
{
  uint32_t count = 0;
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    count += plugin->ports[i].kind == FBM_AUDIO_OUT || plugin->ports[i].kind == FBM_CV_OUT;
  }
  return count;
}

static FbmStatus plan_format(FbmJob* job, const FbmRequest* request)
{
  const double frames = fbm_time_frames(request->duration, request->rate_hz);
  if (frames < 1.0 || frames > MAX_HOURS * 3600.0 * request->rate_hz) {
    return FBM_REFUSE("--duration is too %s; use from one frame (1f) to %dh",
                      frames < 1.0 ? "short" : "long", MAX_HOURS);
  }
  const uint32_t outputs = count_outputs(job->plugin);
  if (request->channels > outputs) {
    return FBM_REFUSE("--channels: '%u' is too many for %s; use 1 to %u", request->channels,
                      job->plugin->name, outputs);
  }
  if (!job->path) {
    return FBM_REFUSE("no output is named; try -o noise.wav, or --help");
  }
  job->format = (FbmFormat){.encoding = request->encoding,
                            .rate_hz = request->rate_hz,
                            .channels = request->channels,
                            .frames = (uint64_t)frames};
  return fbm_format_choose(&job->format, job->path);
}

// Hosts also save a pressed button, or a plugin that was bypassed. Neither is part of the sound.
static bool comes_from_preset(const FbmPort* port)
{
  return port->kind == FBM_CONTROL_IN && !(port->flags & FBM_TRIGGER) &&
         strcmp(port->symbol, "enabled") != 0;
}

static void apply_preset(FbmJob* job, FbmWorld* world)
{
  for (uint32_t i = 0; i < job->plugin->port_count; ++i) {
    const FbmPort* port = &job->plugin->ports[i];
    float value = port->initial;
    if (job->state && comes_from_preset(port)) {
      fbm_stored_control(world, job->state, port->symbol, &value);
    }
    job->controls[i] = fbm_port_clean(port, value, port->initial);
  }
}

static FbmStatus assign(FbmJob* job, FbmAssignment assignment)
{
  const int32_t index = fbm_plugin_find_port(job->plugin, assignment.symbol);
  if (index == FBM_NO_PORT) {
    return FBM_REFUSE("%s is not a control of %s; see --plugin and --list-controls",
                      fbm_flag_phrase(assignment.symbol).text, job->plugin->name);
  }
  return fbm_control_parse(&job->plugin->ports[index], assignment.text, &job->controls[index]);
}

static void set_if_present(FbmJob* job, const char* symbol, float value)
{
  const int32_t index = fbm_plugin_find_port(job->plugin, symbol);
  if (index != FBM_NO_PORT) {
    job->controls[index] = value;
  }
}

// The seed that the plugin used in the host: its control, or with that at "auto", its state.
static uint32_t preset_seed(const FbmJob* job, FbmWorld* world)
{
  float seed = job->controls[fbm_plugin_find_port(job->plugin, "seed")];
  if (seed == 0.0F && job->state) {
    fbm_stored_property(world, job->state, STORED_SEED_URI, &seed);
  }
  return seed >= 1.0F && seed <= (float)FBM_MAX_SEED ? (uint32_t)seed : 1;
}

static FbmStatus plan_seed(FbmJob* job, FbmWorld* world, const FbmRequest* request)
{
  job->seed = request->seed ? request->seed : preset_seed(job, world);
  if (request->draws_seed) {
    uint64_t bits = 0;
    if (getentropy(&bits, sizeof(bits)) != 0) {
      return FBM_FAIL("--seed: cannot draw one: %s", strerror(errno));
    }
    job->seed = 1 + (uint32_t)(bits % FBM_MAX_SEED);
    fbm_report("seed %u", job->seed);
  }
  set_if_present(job, "seed", (float)job->seed);
  return FBM_DONE;
}

FbmStatus fbm_job_plan(FbmJob* job, FbmWorld* world, const FbmRequest* request,
                       const FbmPreset* preset)
{
  *job = (FbmJob){
      .path = request->output,
      .plugin = preset->plugin,
      .state = preset->state,
      .shows_progress = !request->is_quiet && isatty(STDERR_FILENO),
  };
  apply_preset(job, world);
  FbmStatus status = FBM_DONE;
  for (size_t i = 0; i < request->assignment_count && !status; ++i) {
    status = assign(job, request->assignments[i]);
  }
  if (request->channels == 1) {
    set_if_present(job, "width", 0.0F);
  }
  status = status ? status : plan_format(job, request);
  return status ? status : plan_seed(job, world, request);
}
