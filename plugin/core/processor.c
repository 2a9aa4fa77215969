// Makes, connects and resets a processor. block.c runs it.
#include "core/processor.h"

#include "core/processor_private.h"

static void find_ports(FbmProcessor* processor, const FbmPlugin* plugin)
{
  processor->ports = (FbmCommonPorts){
      .seed = fbm_plugin_find_port(plugin, "seed"),
      .reseed = fbm_plugin_find_port(plugin, "reseed"),
      .seed_used = fbm_plugin_find_port(plugin, "seed_used"),
      .timeline = fbm_plugin_find_port(plugin, "timeline"),
      .enabled = fbm_plugin_find_port(plugin, "enabled"),
      .learn = plugin->learns ? fbm_plugin_find_port(plugin, "learn") : FBM_NO_PORT,
      .room_tone = fbm_plugin_find_port(plugin, "room_tone"),
      .status = fbm_plugin_find_port(plugin, "status"),
  };
}

FbmProcessor* fbm_processor_new(const FbmEngine* engine, double rate_hz, FbmWorker worker)
{
  if (!(rate_hz >= FBM_LOWEST_RATE_HZ && rate_hz <= FBM_HIGHEST_RATE_HZ)) {
    return NULL;
  }
  FbmProcessor* processor = fbm_allocate_aligned(sizeof(FbmProcessor));
  if (!processor) {
    return NULL;
  }
  processor->type = engine;
  const FbmIsa isa = fbm_isa_choose();
  processor->engine = engine->create(rate_hz, isa);
  if (!processor->engine) {
    free(processor);
    return NULL;
  }
  if (engine->plugin->has_model) {
    processor->model = fbm_shared_model_new(engine, processor->engine);
    processor->learning =
        processor->model ? fbm_learning_new(processor->model, rate_hz, worker) : NULL;
    if (!processor->learning) {
      fbm_processor_free(processor);
      return NULL;
    }
  }
  find_ports(processor, engine->plugin);
  fbm_auto_seed_init(&processor->auto_seed);
  fbm_controls_init(&processor->controls, engine->plugin, rate_hz);
  fbm_ramp_init_gate(&processor->enabled, rate_hz);
  fbm_signals_init(&processor->signals, engine->plugin, isa);
  fbm_beats_init(&processor->beats, rate_hz);
  fbm_reseed_init(&processor->reseed, rate_hz);
  fbm_stale_init(&processor->stale, engine->plugin);
  atomic_init(&processor->sound_version, FBM_SOUND_VERSION);
  atomic_init(&processor->restores, 0);
  processor->now.targets = processor->controls.targets;
  for (uint32_t i = 0; i < engine->plugin->port_count; ++i) {
    processor->outputs[i] = engine->plugin->ports[i].initial;
  }
  return processor;
}

void fbm_processor_free(FbmProcessor* processor)
{
  if (processor) {
    fbm_learning_free(processor->learning);
    fbm_shared_model_free(processor->model);
    processor->type->destroy(processor->engine);
    free(processor);
  }
}

void fbm_processor_connect(FbmProcessor* processor, uint32_t index, void* buffer)
{
  processor->buffers[index] = buffer;
}

void fbm_processor_connect_midi_out(FbmProcessor* processor, FbmMidiOut midi_out)
{
  processor->now.midi_out = midi_out;
}

void fbm_processor_reset(FbmProcessor* processor)
{
  processor->started = false;
  processor->frame_begun = false;
  processor->now.frame = 0;
  processor->timeline = (FbmTimeline){0};
  fbm_beats_init(&processor->beats, processor->beats.rate_hz);
  fbm_reseed_ignore_block(&processor->reseed);
  fbm_controls_reset(&processor->controls);
  fbm_signals_reset(&processor->signals);
}

void fbm_processor_work(FbmProcessor* processor, FbmLog log)
{
  if (processor->learning) {
    fbm_learning_work(processor->learning, log);
  }
}

FbmSharedModel* fbm_processor_model(const FbmProcessor* processor)
{
  return processor->model;
}
