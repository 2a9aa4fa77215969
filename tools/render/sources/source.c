#include "render/sources/source.h"

#include "host/events.h"
#include "host/state.h"

// A bundle found in LV2_PATH may be older than the tool, so each port is looked up by name.
static bool set_controls(const FbmSource* source, const FbmJob* job)
{
  for (uint32_t i = 0; i < job->plugin->port_count; ++i) {
    const FbmPort* port = &job->plugin->ports[i];
    if (port->kind == FBM_CONTROL_IN) {
      float* control = fbm_instance_floats(source->instance, port->symbol);
      if (!control) {
        return false;
      }
      *control = job->controls[i];
    }
  }
  return true;
}

FbmStatus fbm_source_open(FbmSource* source, FbmWorld* world, const FbmJob* job)
{
  *source = (FbmSource){
      .instance = fbm_instance_new(world, job->plugin->uri, job->format.rate_hz, FBM_BLOCK_FRAMES),
      .channels = job->format.channels,
      .end_frame = job->format.frames,
  };
  if (!source->instance) {
    return FBM_FAIL("cannot start %s; reinstall the bundle fbm.lv2", job->plugin->name);
  }
  if (job->state) {
    fbm_instance_restore(source->instance, job->state); // for the version of the sound
  }
  if (!set_controls(source, job)) {
    fbm_source_close(source);
    return FBM_FAIL("the installed %s is older than this tool; reinstall the bundle fbm.lv2",
                    job->plugin->name);
  }
  // The transport rolls, as it does in a host's export.
  fbm_instance_send_position(source->instance, 0,
                             (FbmHostPosition){.speed = 1.0F, .beats_per_minute = 120.0F});
  return FBM_DONE;
}

static void interleave(const FbmInstance* instance, FbmBlock* block)
{
  const size_t frames = block->frames;
  if (block->channels == 2) { // the usual case, in a form that compilers vectorise
    const float* left = fbm_instance_signal(instance, false, 0);
    const float* right = fbm_instance_signal(instance, false, 1);
    for (size_t i = 0; i < frames; ++i) {
      block->samples[2 * i] = left[i];
      block->samples[2 * i + 1] = right[i];
    }
    return;
  }
  for (uint32_t channel = 0; channel < block->channels; ++channel) {
    const float* signal = fbm_instance_signal(instance, false, channel);
    for (size_t i = 0; i < frames; ++i) {
      block->samples[i * block->channels + channel] = signal[i];
    }
  }
}

bool fbm_source_read(FbmSource* source, FbmBlock* block)
{
  const uint64_t frames_left = source->end_frame - source->next_frame;
  if (frames_left == 0) {
    return false;
  }
  block->first_frame = source->next_frame;
  block->frames = frames_left < FBM_BLOCK_FRAMES ? (uint32_t)frames_left : FBM_BLOCK_FRAMES;
  block->channels = source->channels;
  fbm_instance_run(source->instance, block->frames);
  interleave(source->instance, block);
  source->next_frame += block->frames;
  return true;
}

void fbm_source_close(FbmSource* source)
{
  fbm_instance_free(source->instance);
  source->instance = NULL;
}
