#include "render/sources/plugin_runner.h"

#include "render/base/signals.h"

#include "dsp/common.h"
#include "host/state.h"

// A bundle found in LV2_PATH may be older than the tool, so each port is looked up by name.
static bool find_controls(FbmPluginRunner* runner)
{
  const FbmPlugin* plugin = runner->job->controls.plugin;
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const FbmPort* port = &plugin->ports[i];
    if (port->kind == FBM_CONTROL_IN) {
      runner->controls[i] = fbm_instance_floats(runner->instance, port->symbol);
      if (!runner->controls[i]) {
        return false;
      }
      *runner->controls[i] = runner->job->controls.values[i];
    }
  }
  return true;
}

FbmStatus fbm_runner_open(FbmPluginRunner* runner, const FbmJob* job, double rate_hz,
                          FbmProgress* progress)
{
  const FbmBatchSpec* spec = job->spec;
  runner->job = job;
  runner->progress = progress;
  runner->by_ticks = fbm_automation_moves(&job->controls);
  runner->instance = fbm_instance_new(spec->world, spec->plugin->uri, rate_hz, FBM_BLOCK_FRAMES);
  if (!runner->instance) {
    return FBM_FAIL("cannot start %s; reinstall the bundle fbm.lv2", spec->plugin->name);
  }
  fbm_instance_restore_number(runner->instance, FBM_STATE_SOUND_VERSION,
                              (int32_t)spec->sound_version);
  fbm_instance_set_freewheeling(runner->instance, true);
  if (!find_controls(runner)) {
    return FBM_FAIL("the installed %s is older than this tool; reinstall the bundle fbm.lv2",
                    spec->plugin->name);
  }
  const FbmStatus status = fbm_layer_model_load(&spec->model, runner->instance);
  return status || !fbm_job_feeds_input(job) ? status
                                             : fbm_input_reader_open(&runner->input, &spec->input);
}

void fbm_runner_begin(FbmPluginRunner* runner, int64_t frame)
{
  const FbmJob* job = runner->job;
  fbm_instance_restart(runner->instance);
  fbm_job_transport_begin(&runner->transport, job, runner->instance, frame);
  fbm_sequencer_begin(&runner->sequencer, job, frame);
  fbm_sweeps_begin(&runner->sweeps, job, runner->controls, frame);
  runner->frame = frame;
}

// An input that is shorter than a loop repeats within it.
static FbmStatus feed_input(FbmPluginRunner* runner, uint32_t* frames)
{
  const FbmJob* job = runner->job;
  const FbmInput* input = runner->input.input;
  uint64_t position = fbm_job_wrap_frame(job, runner->frame);
  if (job->options->is_loop) {
    *frames = fbm_min_u32(*frames, fbm_block_frames(job->duration.frames - position));
    position %= input->frames;
    *frames = fbm_min_u32(*frames, fbm_block_frames(input->frames - position));
  }
  const FbmStatus status = fbm_input_reader_read(&runner->input, position, *frames);
  float* left = fbm_instance_signal(runner->instance, true, 0);
  float* right = fbm_instance_signal(runner->instance, true, 1);
  const size_t channels = input->info.channels;
  for (size_t i = 0; i < *frames; ++i) {
    left[i] = (float)runner->input.samples[i * channels];
    right[i] = (float)runner->input.samples[(i + 1) * channels - 1];
  }
  for (uint32_t i = 0; job->format.channels == 1 && i < *frames; ++i) {
    left[i] = right[i] = 0.5F * (left[i] + right[i]);
  }
  return status;
}

FbmStatus fbm_runner_run(FbmPluginRunner* runner, uint32_t* frames)
{
  if (runner->by_ticks) {
    *frames = fbm_min_u32(*frames, FBM_TICK_FRAMES - fbm_tick_offset(runner->frame));
    fbm_sweeps_set_controls(&runner->sweeps, runner->frame);
  }
  const FbmStatus status = runner->input.sound ? feed_input(runner, frames) : FBM_DONE;
  if (status || fbm_signals_pending()) {
    return FBM_FAILED;
  }
  *frames = fbm_job_transport_send(&runner->transport, runner->instance, runner->frame, *frames);
  *frames = fbm_sequencer_send(&runner->sequencer, runner->instance, runner->frame, *frames);
  fbm_instance_run(runner->instance, *frames);
  fbm_level_sweep_apply(&runner->sweeps.level, runner->instance, runner->frame, *frames);
  runner->frame += *frames;
  fbm_progress_add(runner->progress, *frames);
  return FBM_DONE;
}

FbmStatus fbm_runner_skip_to(FbmPluginRunner* runner, int64_t frame)
{
  FbmStatus status = FBM_DONE;
  while (runner->frame < frame && !status) {
    status =
        fbm_runner_run(runner, &(uint32_t){fbm_block_frames((uint64_t)(frame - runner->frame))});
  }
  return status;
}

void fbm_runner_close(FbmPluginRunner* runner)
{
  fbm_input_reader_close(&runner->input);
  fbm_instance_free(runner->instance);
}
