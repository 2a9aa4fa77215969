#include "render/sources/plugin_source.h"

#include "render/plan/pre_roll.h"
#include "render/sources/plugin_runner.h"

typedef struct {
  FbmStream stream;
  FbmPluginRunner runner;
  const float* outputs[FBM_MAX_CHANNELS];
  size_t step; // between an output's frames: 0 if it is a control
} PluginSource;

FBM_WIDE_LOOP static void interleave_pair(float* restrict samples, const float* restrict left,
                                          const float* restrict right, size_t frames)
{
  for (size_t i = 0; i < frames; ++i) {
    samples[2 * i] = left[i];
    samples[2 * i + 1] = right[i];
  }
}

static void interleave(const PluginSource* source, float* samples, size_t frames)
{
  const size_t channels = source->stream.channels;
  if (channels == 2 && source->step) { // the usual case, in a form that compilers vectorise
    interleave_pair(samples, source->outputs[0], source->outputs[1], frames);
    return;
  }
  for (size_t channel = 0; channel < channels; ++channel) {
    for (size_t i = 0; i < frames; ++i) {
      samples[i * channels + channel] = source->outputs[channel][i * source->step];
    }
  }
}

static FbmStatus read_plugin(FbmStream* stream, float* samples, uint32_t frames)
{
  PluginSource* source = (PluginSource*)stream;
  FbmStatus status = FBM_DONE;
  for (size_t done = 0; done < frames && !status;) {
    uint32_t count = frames - (uint32_t)done;
    status = fbm_runner_run(&source->runner, &count);
    interleave(source, samples + done * stream->channels, count);
    done += count;
  }
  return status;
}

static void release(FbmStream* stream)
{
  fbm_runner_close(&((PluginSource*)stream)->runner);
}

// The Modulator's lanes are control outputs, which are read at every tick.
static void find_outputs(PluginSource* source)
{
  static const char* const lanes[] = {"value_1", "value_2", "value_3", "value_4"};
  FbmPluginRunner* runner = &source->runner;
  const bool is_mod = fbm_batch_spec_is_for(runner->job->spec, "mod");
  runner->by_ticks |= is_mod;
  source->step = is_mod ? 0 : 1;
  for (uint32_t i = 0; i < source->stream.channels; ++i) {
    source->outputs[i] = is_mod ? fbm_instance_floats(runner->instance, lanes[i])
                                : fbm_instance_signal(runner->instance, false, i);
  }
}

// A plugin tells its latency only once it has run.
static int64_t find_latency(FbmInstance* instance)
{
  const float* latency = fbm_instance_floats(instance, "latency");
  if (latency) {
    fbm_instance_run(instance, 0);
  }
  return latency ? (int64_t)*latency : 0;
}

FbmStatus fbm_plugin_source_push(FbmStream** top, const FbmJob* job, int64_t frame,
                                 FbmProgress* progress)
{
  PluginSource* source = fbm_stream_push(top, sizeof(PluginSource), read_plugin);
  if (!source) {
    return FBM_FAILED;
  }
  source->stream.channels = job->format.channels;
  source->stream.release = release;
  FbmPluginRunner* runner = &source->runner;
  const FbmStatus status = fbm_runner_open(runner, job, job->format.rate_hz, progress);
  if (status) {
    return status;
  }
  find_outputs(source);
  const int64_t latency = find_latency(runner->instance);
  fbm_runner_begin(runner, fbm_pre_roll_start(job, frame));
  return fbm_runner_skip_to(runner, frame + latency);
}
