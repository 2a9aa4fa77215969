#include "core/processor.h"

#include "core/beats.h"
#include "core/controls.h"
#include "core/denormals.h"
#include "core/outputs.h"
#include "core/signals.h"
#include "dsp/ramp.h"

#include <stdlib.h>

#define MIN_RATE_HZ 4000.0
#define MAX_RATE_HZ 768000.0

/// The indices of the shared ports that the core acts on.
typedef struct {
  int32_t seed;
  int32_t reseed;
  int32_t seed_used;
  int32_t timeline;
  int32_t enabled;
} CommonPorts;

struct FbmProcessor {
  const FbmEngine* type;
  void* engine;
  void* buffers[FBM_MAX_PORTS];
  CommonPorts ports;
  FbmFloatMode host_float_mode;
  uint32_t offset;  // frames of this block that are done
  bool started;     // the engine has had its first frame
  bool frame_begun; // the engine has been told of the frame at `offset`
  FbmMoment now;
  FbmTimeline timeline;
  FbmBeats beats;
  FbmAutoSeed auto_seed;
  FbmControls controls;
  FbmRamp enabled;
  FbmSignals signals;
  FbmOutputs outputs;
};

static void find_ports(FbmProcessor* processor, const FbmPlugin* plugin)
{
  processor->ports = (CommonPorts){
      .seed = fbm_plugin_find_port(plugin, "seed"),
      .reseed = fbm_plugin_find_port(plugin, "reseed"),
      .seed_used = fbm_plugin_find_port(plugin, "seed_used"),
      .timeline = fbm_plugin_find_port(plugin, "timeline"),
      .enabled = fbm_plugin_find_port(plugin, "enabled"),
  };
}

FbmProcessor* fbm_processor_new(const FbmEngine* engine, double rate_hz)
{
  if (!(rate_hz >= MIN_RATE_HZ && rate_hz <= MAX_RATE_HZ)) {
    return NULL;
  }
  FbmProcessor* processor = calloc(1, sizeof(FbmProcessor));
  if (!processor) {
    return NULL;
  }
  processor->type = engine;
  const FbmPath path = fbm_path_choose();
  processor->engine = engine->create(rate_hz, path);
  if (!processor->engine) {
    free(processor);
    return NULL;
  }
  find_ports(processor, engine->plugin);
  fbm_auto_seed_init(&processor->auto_seed);
  fbm_controls_init(&processor->controls, engine->plugin, rate_hz);
  fbm_ramp_init_gate(&processor->enabled, rate_hz);
  fbm_signals_init(&processor->signals, engine->plugin, path);
  fbm_outputs_init(&processor->outputs, engine->plugin);
  fbm_beats_init(&processor->beats, rate_hz);
  return processor;
}

void fbm_processor_free(FbmProcessor* processor)
{
  if (processor) {
    processor->type->destroy(processor->engine);
    free(processor);
  }
}

void fbm_processor_connect(FbmProcessor* processor, uint32_t index, void* buffer)
{
  processor->buffers[index] = buffer;
  fbm_controls_connect(&processor->controls, index, buffer);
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
  fbm_controls_reset(&processor->controls);
  fbm_signals_reset(&processor->signals);
}

FbmAutoSeed* fbm_processor_auto_seed(FbmProcessor* processor)
{
  return &processor->auto_seed;
}

static float target(const FbmProcessor* processor, int32_t port)
{
  return processor->controls.targets[port];
}

static uint32_t seed_in_force(const FbmProcessor* processor)
{
  const uint32_t chosen = (uint32_t)target(processor, processor->ports.seed);
  return chosen ? chosen : fbm_auto_seed_get(&processor->auto_seed);
}

void fbm_processor_begin(FbmProcessor* processor)
{
  processor->host_float_mode = fbm_flush_denormals();
  processor->offset = 0;
  const float old_reseed = target(processor, processor->ports.reseed);
  fbm_controls_read(&processor->controls);
  // A project that was saved with the trigger held down must not lose its seed on loading.
  if (processor->started && target(processor, processor->ports.reseed) > old_reseed) {
    fbm_auto_seed_redraw(&processor->auto_seed);
  }
  fbm_ramp_aim(&processor->enabled, target(processor, processor->ports.enabled));
}

static void update_moment(FbmProcessor* processor)
{
  processor->now.seed = seed_in_force(processor);
  processor->now.beat = fbm_beats_now(&processor->beats);
  processor->now.beats_per_frame = processor->beats.per_frame;
}

// Left until the frame's first MIDI or sample, since a block that starts here may bring new
// controls or a new position, and the result must be as if no block had ended here.
static void begin_frame(FbmProcessor* processor)
{
  if (processor->frame_begun) {
    return;
  }
  FbmMoment* now = &processor->now;
  const bool follow = target(processor, processor->ports.timeline) > 0.0F;
  const bool jumped = fbm_timeline_take_jump(&processor->timeline, follow, &now->frame);
  now->rolling = processor->timeline.speed != 0.0;
  if (jumped) {
    fbm_beats_jump(&processor->beats, now->frame);
  } else if (processor->beats.has_report) {
    fbm_beats_follow(&processor->beats, follow && processor->timeline.speed == 1.0);
  }
  if (jumped || !processor->started) {
    update_moment(processor);
    fbm_controls_snap(&processor->controls, now->controls);
    if (processor->started) {
      processor->type->jump(processor->engine, now);
    } else {
      fbm_ramp_snap(&processor->enabled, target(processor, processor->ports.enabled));
      processor->type->start(processor->engine, now);
    }
  } else if (fbm_tick_offset(now->frame) == 0) {
    now->unchanged = !processor->controls.unsettled && now->seed == seed_in_force(processor);
    update_moment(processor);
    fbm_controls_glide(&processor->controls, now->controls);
    processor->type->tick(processor->engine, now);
  }
  processor->started = true;
  processor->frame_begun = true;
}

static void render_span(FbmProcessor* processor, uint32_t frames)
{
  FbmSpan span = {
      .frames = frames,
      .bypassed = fbm_ramp_rests_at(&processor->enabled, 0.0F),
      .fully_enabled = fbm_ramp_rests_at(&processor->enabled, 1.0F),
  };
  span.enabled = fbm_ramp_next(&processor->enabled, frames);
  fbm_signals_bind(&processor->signals, processor->buffers, processor->offset, &span);
  processor->type->render(processor->engine, &processor->now, &span);

  fbm_timeline_advance(&processor->timeline, frames);
  fbm_beats_advance(&processor->beats, frames);
  processor->now.frame += frames;
  processor->offset += frames;
  processor->frame_begun = false;
}

void fbm_processor_run_to(FbmProcessor* processor, uint32_t offset)
{
  while (processor->offset < offset) {
    begin_frame(processor);
    const uint32_t left_in_tick = FBM_TICK_FRAMES - fbm_tick_offset(processor->now.frame);
    render_span(processor, fbm_min_u32(offset - processor->offset, left_in_tick));
  }
}

uint32_t fbm_processor_offset(const FbmProcessor* processor)
{
  return processor->offset;
}

void fbm_processor_transport(FbmProcessor* processor, const FbmTransport* transport)
{
  fbm_timeline_report(&processor->timeline, transport);
  fbm_beats_report(&processor->beats, transport);
}

void fbm_processor_midi(FbmProcessor* processor, const uint8_t* message, uint32_t size)
{
  begin_frame(processor);
  processor->type->midi(processor->engine, &processor->now, message, size);
}

void fbm_processor_end(FbmProcessor* processor, uint32_t frames)
{
  fbm_processor_run_to(processor, frames);
  processor->outputs.values[processor->ports.seed_used] = (float)seed_in_force(processor);
  if (processor->type->report) {
    processor->type->report(processor->engine, processor->outputs.values);
  }
  fbm_outputs_write(&processor->outputs, processor->buffers);
  fbm_float_mode_set(processor->host_float_mode);
}

float fbm_processor_value(const FbmProcessor* processor, uint32_t index)
{
  const bool is_output = processor->type->plugin->ports[index].kind == FBM_CONTROL_OUT;
  return is_output ? processor->outputs.values[index] : processor->controls.targets[index];
}
