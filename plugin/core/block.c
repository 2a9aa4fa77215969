// Runs a processor through a block: cuts it at ticks and events, and tells the engine of each.
#include "core/processor_state.h"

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
  fbm_ramp_set_target(&processor->enabled, target(processor, processor->ports.enabled));
}

static void update_context(FbmProcessor* processor)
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
  FbmProcessContext* now = &processor->now;
  const bool follow = target(processor, processor->ports.timeline) > 0.0F;
  const bool jumped = fbm_timeline_take_jump(&processor->timeline, follow, &now->frame);
  now->rolling = processor->timeline.speed != 0.0;
  if (jumped) {
    fbm_beats_jump(&processor->beats, now->frame);
  } else if (processor->beats.has_report) {
    fbm_beats_follow(&processor->beats, follow && processor->timeline.speed == 1.0);
  }
  if (jumped || !processor->started) {
    update_context(processor);
    fbm_controls_snap(&processor->controls, now->controls);
    if (processor->started) {
      processor->type->jump(processor->engine, now);
    } else {
      fbm_ramp_snap(&processor->enabled, target(processor, processor->ports.enabled));
      processor->type->start(processor->engine, now);
    }
  } else if (fbm_tick_offset(now->frame) == 0) {
    now->unchanged = !processor->controls.unsettled && now->seed == seed_in_force(processor);
    update_context(processor);
    fbm_controls_glide(&processor->controls, now->controls);
    processor->type->tick(processor->engine, now);
  }
  processor->started = true;
  processor->frame_begun = true;
}

static void render_span(FbmProcessor* processor, uint32_t frames)
{
  FbmSpan span; // not cleared, which is slow beside a short block
  span.frames = frames;
  span.bypassed = fbm_ramp_rests_at(&processor->enabled, 0.0F);
  span.fully_enabled = fbm_ramp_rests_at(&processor->enabled, 1.0F);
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
