// The Modulator's engine: reads the lanes once a tick, and sends them among the MIDI that passes.
#include "ports/mod.h"
#include "dsp/curves/controls.h"
#include "dsp/curves/fade.h"
#include "engines/instant.h"
#include "engines/mod/sender.h"
#include "engines/mod/turns.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  FbmSender sender;
  FbmTurns turns;
  bool parked; // the plugin is disabled, and the centre has gone out
} Lane;

typedef struct {
  FbmLanePorts ports;
  FbmQuad values;
  FbmLaneFade fade;
  Lane lanes[FBM_LANE_COUNT];
  FbmPlayer player;
} Modulator;

static void* create(double rate_hz, FbmIsa isa)
{
  Modulator* mod = calloc(1, sizeof(Modulator));
  if (mod) {
    mod->ports = fbm_lane_ports(&fbm_mod_plugin);
    mod->values = (FbmQuad){{0.5F, 0.5F, 0.5F, 0.5F}};
    mod->player.rate_hz = rate_hz;
    mod->player.isa = isa;
  }
  return mod;
}

static bool is_on(const FbmProcessContext* now, FbmModPort port)
{
  return now->controls[port] > 0.0F;
}

static FbmLaneShape shape_of(const Modulator* mod, const FbmProcessContext* now, uint32_t lane)
{
  FbmLaneShape shape = fbm_lane_shape(&mod->ports, now->controls, &mod->player.curve, lane);
  const FbmSender* sender = &mod->lanes[lane].sender;
  if (sender->knob >= 0 && is_on(now, FBM_MOD_CC_FOLLOW) && shape.min != shape.max) {
    shape.centre =
        (fbm_lane_clamp(&shape, fbm_sender_knob(sender)) - shape.min) / (shape.max - shape.min);
  }
  if (!is_on(now, FBM_MOD_ENABLED)) {
    shape.depth = shape.steps = 0.0F;
  }
  return shape;
}

// Reads the lanes `frames` into the tick. Where the curve has `stepped`, they move over to it.
static void update_values(Modulator* mod, const FbmProcessContext* now, uint32_t frames,
                          bool stepped)
{
  FbmLaneShape shapes[FBM_LANE_COUNT];
  FbmQuad values = fbm_player_read(&mod->player, frames);
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    shapes[k] = shape_of(mod, now, k);
    values.lane[k] = fbm_lane_value(&shapes[k], values.lane[k]);
  }
  if (stepped) {
    fbm_lane_fade_start(&mod->fade, mod->values, values);
  }
  // A value between two steps would be a wrong note.
  const bool fades = mod->fade.left > 0 && is_on(now, FBM_MOD_ENABLED) && shapes[0].steps < 2.0F;
  for (uint32_t k = 0; fades && k < FBM_LANE_COUNT; ++k) {
    const float rest = mod->fade.step.lane[k] * fbm_lane_fade_share(&mod->fade, FBM_TICK_FRAMES);
    values.lane[k] = fbm_lane_clamp(&shapes[k], values.lane[k] + rest);
  }
  mod->values = values;
}

static void send_lane(Modulator* mod, const FbmProcessContext* now, uint32_t index,
                      bool out_of_turn)
{
  Lane* lane = &mod->lanes[index];
  const float value = mod->values.lane[index];
  if (!is_on(now, FBM_MOD_ENABLED)) {
    lane->parked = lane->parked || fbm_sender_park(&lane->sender, value, &now->midi_out);
    return;
  }
  lane->parked = false;
  if (lane->sender.address.number == FBM_SEND_NOTHING) {
    return;
  }
  const double frames = mod->player.rate_hz * fbm_sender_message_count(&lane->sender) /
                        (double)now->controls[FBM_MOD_CC_RATE];
  const int64_t interval = (int64_t)ceil(frames / FBM_TICK_FRAMES) * FBM_TICK_FRAMES;
  if (fbm_turns_take(&lane->turns, now->frame, interval, out_of_turn)) {
    const int32_t known = lane->sender.known;
    fbm_sender_send(&lane->sender, value, &now->midi_out);
    if (lane->sender.known != known) {
      fbm_turns_spend(&lane->turns, interval);
    }
  }
}

static void send_lanes(Modulator* mod, const FbmProcessContext* now, bool out_of_turn)
{
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    const FbmMidiAddress address = {
        .number = (int32_t)now->controls[FBM_MOD_CC_1 + k],
        .channel = (uint8_t)(now->controls[FBM_MOD_MIDI_CHANNEL] - 1.0F),
        .fine = is_on(now, FBM_MOD_FINE),
    };
    fbm_sender_aim(&mod->lanes[k].sender, address, &now->midi_out);
    send_lane(mod, now, k, out_of_turn);
  }
}

static void locate(Modulator* mod, const FbmProcessContext* now, bool fades)
{
  const FbmLaneMotion motion = fbm_lane_motion(&mod->ports, now->controls, now->seed);
  fbm_player_locate(&mod->player, &motion, fbm_instant(now));
  update_values(mod, now, 0, fades);
  send_lanes(mod, now, !fades);
}

static void start(void* engine, const FbmProcessContext* now)
{
  Modulator* mod = engine;
  mod->fade = fbm_lane_fade(mod->player.rate_hz);
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    mod->lanes[k] = (Lane){0};
    fbm_sender_reset(&mod->lanes[k].sender);
  }
  locate(mod, now, false);
}

static void jump(void* engine, const FbmProcessContext* now)
{
  locate(engine, now, true);
}

static void tick(void* engine, const FbmProcessContext* now)
{
  Modulator* mod = engine;
  const FbmLaneMotion motion = fbm_lane_motion(&mod->ports, now->controls, now->seed);
  update_values(mod, now, 0, fbm_player_advance(&mod->player, &motion, fbm_instant(now)));
  send_lanes(mod, now, false);
}

// The curve's first values go out ahead of the note, so that each note starts alike.
static void retrigger(Modulator* mod, const FbmProcessContext* now)
{
  const uint32_t frames = fbm_tick_offset(now->frame);
  fbm_player_restart(&mod->player, frames);
  fbm_lane_fade_cancel(&mod->fade);
  update_values(mod, now, frames, false);
  send_lanes(mod, now, true);
}

static void midi(void* engine, const FbmProcessContext* now, const FbmMidiEvent* event)
{
  Modulator* mod = engine;
  if (event->kind == FBM_MIDI_NOTE_ON && is_on(now, FBM_MOD_RETRIGGER) &&
      !is_on(now, FBM_MOD_HOLD)) {
    retrigger(mod, now);
  }
  bool followed = false;
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    followed |= fbm_sender_follow(&mod->lanes[k].sender, event);
  }
  if (followed && is_on(now, FBM_MOD_CC_FOLLOW) && is_on(now, FBM_MOD_ENABLED)) {
    return;
  }
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    fbm_sender_overhear(&mod->lanes[k].sender, event);
  }
  now->midi_out.pass(now->midi_out.port, event->bytes, event->size);
}

static void render(void* engine, const FbmProcessContext* now, const FbmSpan* span)
{
  (void)now;
  Modulator* mod = engine;
  for (uint32_t c = 0; c < 2; ++c) {
    memcpy(span->out[c], span->in[c], span->frames * sizeof(float));
  }
  fbm_lane_fade_advance(&mod->fade, span->frames);
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    fbm_turns_advance(&mod->lanes[k].turns, span->frames);
  }
}

static void report(const void* engine, float* outputs)
{
  const Modulator* mod = engine;
  memcpy(outputs + FBM_MOD_VALUE_1, &mod->values, sizeof(FbmQuad));
}

const FbmEngine fbm_mod_engine = {
    .plugin = &fbm_mod_plugin,
    .create = create,
    .destroy = free,
    .start = start,
    .jump = jump,
    .tick = tick,
    .midi = midi,
    .render = render,
    .report = report,
};
