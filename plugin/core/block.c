// Runs a processor through a block: cuts it at ticks and events, and tells the engine of each.
#include "core/midi.h"
#include "core/processor.h"
#include "core/processor_private.h"

static float target(const FbmProcessor* processor, int32_t port)
{
  return processor->controls.targets[port];
}

static uint32_t seed_in_force(const FbmProcessor* processor)
{
  const uint32_t chosen = (uint32_t)target(processor, processor->ports.seed);
  return chosen ? chosen : fbm_auto_seed_get(&processor->auto_seed);
}

static void set_target(FbmProcessor* processor, uint32_t id)
{
  const float value = fbm_stale_value(&processor->stale, id);
  fbm_controls_set(&processor->controls, id, value);
  if ((int32_t)id == processor->ports.enabled) {
    fbm_ramp_set_target(&processor->enabled, value);
  }
}

// A restored state may have made controls stale, or ended that.
static void notice_restore(FbmProcessor* processor)
{
  const FbmPlugin* plugin = processor->type->plugin;
  for (uint32_t id = plugin->first_release_ports; id < plugin->port_count; ++id) {
    if (plugin->ports[id].kind == FBM_CONTROL_IN) {
      set_target(processor, id);
    }
  }
  fbm_reseed_ignore_block(&processor->reseed);
}

void fbm_processor_begin(FbmProcessor* processor)
{
  processor->host_float_mode = fbm_flush_denormals();
  processor->offset = 0;
  const uint32_t restores = processor->restores;
  processor->just_restored = restores != processor->restores_seen;
  if (processor->just_restored) {
    processor->restores_seen = restores;
    notice_restore(processor);
  }
}

void fbm_processor_set_control(FbmProcessor* processor, uint32_t id, float value)
{
  if (isnan(value)) {
    return;
  }
  const float legal = fbm_port_clean(&processor->type->plugin->ports[id], value, 0.0F);
  fbm_stale_set_host_value(&processor->stale, id, legal);
  set_target(processor, id);
  if ((int32_t)id == processor->ports.reseed &&
      fbm_reseed_is_click(&processor->reseed, legal > 0.0F) && processor->started) {
    fbm_auto_seed_redraw(&processor->auto_seed);
    ++processor->edits;
  }
}

void fbm_processor_set_freewheeling(FbmProcessor* processor, bool freewheeling)
{
  processor->now.freewheeling = freewheeling;
}

// Returns whether the seed or the sound version has changed.
static bool update_context(FbmProcessor* processor)
{
  FbmProcessContext* now = &processor->now;
  const uint32_t seed = seed_in_force(processor);
  const uint32_t sound_version = processor->sound_version;
  const bool changed = seed != now->seed || sound_version != now->sound_version;
  now->seed = seed;
  now->sound_version = sound_version;
  now->beat = fbm_beats_now(&processor->beats);
  now->beats_per_frame = processor->beats.per_frame;
  return changed;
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
    const bool state_changed = update_context(processor);
    now->unchanged = !fbm_controls_glide(&processor->controls, now->controls) && !state_changed;
    processor->type->tick(processor->engine, now);
  }
  processor->started = true;
  processor->frame_begun = true;
}

// Looked at after all of a block's controls are in, since `room_tone` may change along with
// `learn`.
static void follow_learn_switch(FbmProcessor* processor)
{
  const bool on = target(processor, processor->ports.learn) > 0.0F;
  if (on && !processor->learn_is_on && !processor->just_restored) {
    const bool has_right = processor->buffers[processor->signals.input_ports[1]] != NULL;
    fbm_learning_start_listening(processor->learning, has_right ? 2 : 1);
  } else if (!on) {
    fbm_learning_stop_listening(processor->learning, fbm_processor_wants_room_tone(processor));
  }
  processor->learn_is_on = on;
}

static void render_span(FbmProcessor* processor, uint32_t frames)
{
  FbmSpan span; // not cleared, which is slow beside a short block
  span.frames = frames;
  span.bypassed = fbm_ramp_rests_at(&processor->enabled, 0.0F);
  span.fully_enabled = fbm_ramp_rests_at(&processor->enabled, 1.0F);
  span.enabled = fbm_ramp_next(&processor->enabled, frames);
  fbm_signals_bind(&processor->signals, processor->buffers, processor->offset, &span);
  if (processor->ports.learn != FBM_NO_PORT) {
    follow_learn_switch(processor);
    fbm_learning_hear(processor->learning, &span);
  }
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
  const FbmMidiEvent event = fbm_midi_decode(message, size);
  processor->type->midi(processor->engine, &processor->now, &event);
}

static void end_learning_block(FbmProcessor* processor)
{
  if (processor->ports.learn != FBM_NO_PORT) {
    follow_learn_switch(processor); // a block may have no span
  }
  fbm_learning_end_block(processor->learning, fbm_processor_wants_room_tone(processor));
  if (processor->ports.status != FBM_NO_PORT) {
    processor->outputs[processor->ports.status] = (float)processor->learning->status;
  }
}

const float* fbm_processor_end(FbmProcessor* processor, uint32_t frames)
{
  fbm_processor_run_to(processor, frames);
  processor->outputs[processor->ports.seed_used] = (float)seed_in_force(processor);
  if (processor->type->report) {
    processor->type->report(processor->engine, processor->outputs);
  }
  fbm_reseed_end_block(&processor->reseed, frames);
  fbm_float_mode_set(processor->host_float_mode);
  if (processor->learning) {
    end_learning_block(processor);
  }
  return processor->outputs;
}

float fbm_processor_value(const FbmProcessor* processor, uint32_t index)
{
  const bool is_output = processor->type->plugin->ports[index].kind == FBM_CONTROL_OUT;
  return is_output ? processor->outputs[index] : processor->controls.targets[index];
}
