// The Modulator's engine: reads the lanes once a tick, and sends them among the MIDI that passes.
#include "ports/mod.h"
#include "dsp/curves/fade.h"
#include "dsp/curves/lanes.h"
#include "dsp/curves/shape.h"
#include "engines/instant.h"
#include "engines/mod/rate_limit.h"
#include "engines/mod/sender.h"
#include "ports/lane_settings.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  FbmSender sender;
  FbmRateLimit limit;
  bool finished; // the plugin is bypassed, and the lane has sent its last value
} LaneOutput;

typedef struct {
  double rate_hz;
  FbmQuad values;
  FbmLaneFade fade;
  LaneOutput outputs[FBM_LANE_COUNT];
  bool addresses_are_set; // the lanes send where the controls say
  FbmReceivedValues incoming;
  FbmLanes curves;
} Modulator;

static void* create(double rate_hz, FbmIsa isa)
{
  Modulator* mod = calloc(1, sizeof(Modulator));
  if (mod) {
    mod->rate_hz = rate_hz;
    mod->values = (FbmQuad){{0.5F, 0.5F, 0.5F, 0.5F}};
    fbm_lanes_init(&mod->curves, rate_hz, isa);
  }
  return mod;
}

static bool is_on(const FbmProcessContext* now, FbmModPort port)
{
  return now->controls[port] > 0.0F;
}

static FbmLaneShape shape_of(const Modulator* mod, const FbmProcessContext* now, uint32_t lane)
{
  FbmLaneShape shape =
      fbm_lane_shape(&fbm_mod_lane_ports, now->controls, fbm_lanes_curve(&mod->curves, lane), lane);
  const FbmSender* sender = &mod->outputs[lane].sender;
  if (sender->knob != FBM_NO_VALUE && is_on(now, FBM_MOD_CC_FOLLOW) && shape.min != shape.max) {
    shape.centre =
        (fbm_lane_clamp(&shape, fbm_sender_knob(sender)) - shape.min) / (shape.max - shape.min);
  }
  if (!is_on(now, FBM_MOD_ENABLED)) {
    shape.depth = shape.steps = 0.0F;
  }
  return shape;
}

// Reads the lanes `frames` into the tick. If the curve has `stepped`, they fade to its new values.
static void update_values(Modulator* mod, const FbmProcessContext* now, uint32_t frames,
                          bool stepped)
{
  FbmLaneShape shapes[FBM_LANE_COUNT];
  FbmQuad values = fbm_lanes_read(&mod->curves, frames);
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

// A bypassed lane ends on its centre, but not where that would leave the sound changed: a pedal
// would hold every note, the volume would be 12 dB down, and the wheel or pressure would add
// vibrato.
static bool send_last_value(Modulator* mod, const FbmProcessContext* now, uint32_t index)
{
  FbmSender* sender = &mod->outputs[index].sender;
  const int32_t number = sender->address.number;
  const bool centre_is_heard = number == FBM_CC_WHEEL || number == FBM_CC_VOLUME ||
                               number == FBM_CC_EXPRESSION || number == FBM_SEND_PRESSURE;
  if (fbm_midi_address_is_pedal(sender->address) || (centre_is_heard && now->sound_version >= 2)) {
    return fbm_sender_restore(sender, &mod->incoming, &now->midi_out);
  }
  return fbm_sender_send(sender, mod->values.lane[index], &now->midi_out);
}

static void send_lane(Modulator* mod, const FbmProcessContext* now, uint32_t index, bool urgent)
{
  LaneOutput* lane = &mod->outputs[index];
  const float value = mod->values.lane[index];
  if (!is_on(now, FBM_MOD_ENABLED)) {
    lane->finished = lane->finished || send_last_value(mod, now, index);
    return;
  }
  lane->finished = false;
  if (lane->sender.address.number == FBM_SEND_NOTHING) {
    return;
  }
  const double frames = mod->rate_hz * fbm_sender_message_count(&lane->sender) /
                        (double)now->controls[FBM_MOD_CC_RATE];
  const int64_t interval = (int64_t)ceil(frames / FBM_TICK_FRAMES) * FBM_TICK_FRAMES;
  if (fbm_rate_limit_allows(&lane->limit, now->frame, interval, urgent)) {
    const int32_t before = lane->sender.receiver_value;
    fbm_sender_send(&lane->sender, value, &now->midi_out);
    if (lane->sender.receiver_value != before) {
      fbm_rate_limit_record_sent(&lane->limit, interval);
    }
  }
}

// A controller that one lane has put back may be another's too, which must then send its value
// anew.
static void forget_receiver_value(Modulator* mod, FbmMidiAddress address)
{
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    FbmSender* sender = &mod->outputs[k].sender;
    if (sender->address.number == address.number && sender->address.channel == address.channel) {
      sender->receiver_value = FBM_NO_VALUE;
    }
  }
}

static void set_addresses(Modulator* mod, const FbmProcessContext* now)
{
  mod->addresses_are_set = true;
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    const FbmMidiAddress address = {
        .number = (int32_t)now->controls[FBM_MOD_CC_1 + k],
        .channel = (uint8_t)(now->controls[FBM_MOD_MIDI_CHANNEL] - 1.0F),
        .fine = is_on(now, FBM_MOD_FINE),
    };
    const FbmMidiAddress old = mod->outputs[k].sender.address;
    if (fbm_sender_set_address(&mod->outputs[k].sender, address, &mod->incoming, &now->midi_out)) {
      forget_receiver_value(mod, old);
    }
    const FbmMidiAddress taken = mod->outputs[k].sender.address;
    mod->addresses_are_set &= taken.number == address.number && taken.channel == address.channel;
  }
}

static void send_lanes(Modulator* mod, const FbmProcessContext* now, bool urgent)
{
  if (!mod->addresses_are_set) {
    set_addresses(mod, now);
  }
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    send_lane(mod, now, k, urgent);
  }
}

static void seek(Modulator* mod, const FbmProcessContext* now, bool fades)
{
  const FbmLaneMotion motion = fbm_lane_motion(&fbm_mod_lane_ports, now->controls, now->seed);
  fbm_lanes_seek(&mod->curves, motion, fbm_lane_rates(&fbm_mod_lane_ports, now->controls),
                 fbm_instant(now));
  update_values(mod, now, 0, fades);
  mod->addresses_are_set = false;
  send_lanes(mod, now, !fades);
}

static void start(void* engine, const FbmProcessContext* now)
{
  Modulator* mod = engine;
  mod->fade = fbm_lane_fade(mod->rate_hz);
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    mod->outputs[k] = (LaneOutput){0};
    fbm_sender_reset(&mod->outputs[k].sender);
  }
  fbm_received_reset(&mod->incoming);
  seek(mod, now, false);
}

static void jump(void* engine, const FbmProcessContext* now)
{
  seek(engine, now, true);
}

static void tick(void* engine, const FbmProcessContext* now)
{
  Modulator* mod = engine;
  const FbmLaneMotion motion = fbm_lane_motion(&fbm_mod_lane_ports, now->controls, now->seed);
  const FbmQuad rates = fbm_lane_rates(&fbm_mod_lane_ports, now->controls);
  update_values(mod, now, 0, fbm_lanes_advance(&mod->curves, motion, rates, fbm_instant(now)));
  mod->addresses_are_set &= now->unchanged;
  send_lanes(mod, now, false);
}

// The curve's first values go out ahead of the note, so that each note starts alike.
static void retrigger(Modulator* mod, const FbmProcessContext* now)
{
  const uint32_t frames = fbm_tick_offset(now->frame);
  fbm_lanes_restart(&mod->curves, frames);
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
  fbm_received_record(&mod->incoming, event);
  bool followed = false;
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    followed |= fbm_sender_follow(&mod->outputs[k].sender, event);
  }
  if (followed && is_on(now, FBM_MOD_CC_FOLLOW) && is_on(now, FBM_MOD_ENABLED)) {
    return;
  }
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    fbm_sender_record_passed(&mod->outputs[k].sender, event);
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
    fbm_rate_limit_advance(&mod->outputs[k].limit, span->frames);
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
