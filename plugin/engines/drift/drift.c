// Drift's engine: records the input, and plays it back under the lanes' pitch, level, pan and tone.
#include "ports/drift.h"
#include "dsp/curves/shape.h"
#include "dsp/delay/head.h"
#include "dsp/ramp.h"
#include "engines/drift/sway.h"
#include "engines/drift/wow.h"
#include "engines/instant.h"
#include "ports/lane_settings.h"

#include <stdlib.h>
#include <string.h>

#define LATENCY_SECONDS 0.024

typedef struct {
  FbmTape tape;
  FbmHead head;
  FbmCurveTick lanes;
  FbmLanePlayer player; // the right channel's is heard only as far as `width` unlinks it
} Channel;

typedef struct {
  double rate_hz;
  FbmQuad sums; // of the left channel's lanes
  FbmWow wow;
  FbmSway sway;
  FbmRamp mix;
  Channel channels[2];
} Drift;

static void destroy(void* engine)
{
  Drift* drift = engine;
  fbm_tape_destroy(&drift->channels[0].tape);
  fbm_tape_destroy(&drift->channels[1].tape);
  free(drift);
}

static void* create(double rate_hz, FbmIsa isa)
{
  Drift* drift = fbm_allocate_aligned(sizeof(Drift));
  if (!drift) {
    return NULL;
  }
  drift->rate_hz = rate_hz;
  drift->wow.latency = (uint32_t)(LATENCY_SECONDS * rate_hz + 0.5);
  fbm_ramp_init(&drift->mix, FBM_RAMP_STRAIGHT, FBM_TICK_FRAMES);
  for (uint32_t c = 0; c < 2; ++c) {
    Channel* channel = &drift->channels[c];
    channel->player.rate_hz = rate_hz;
    channel->player.isa = isa;
    channel->player.first_stream = fbm_random_stream(FBM_PURPOSE_LANES, c * FBM_LANE_COUNT);
    if (!fbm_tape_init(&channel->tape, isa, 2 * drift->wow.latency)) {
      destroy(drift);
      return NULL;
    }
  }
  return drift;
}

static FbmSwayDepths sway_depths(const FbmProcessContext* now)
{
  const float* controls = now->controls;
  return (FbmSwayDepths){controls[FBM_DRIFT_TREMOLO], controls[FBM_DRIFT_PAN],
                         controls[FBM_DRIFT_TONE], 1.0F - controls[FBM_DRIFT_WIDTH]};
}

static FbmWowSettings wow_settings(const Drift* drift, const FbmProcessContext* now)
{
  return (FbmWowSettings){.cents = now->controls[FBM_DRIFT_PITCH],
                          .slope = drift->channels[0].player.curve.weights.slope,
                          .link = sway_depths(now).link};
}

static void draw(Drift* drift, const FbmProcessContext* now)
{
  const FbmSwayDepths depths = sway_depths(now);
  const bool linked =
      fbm_wow_is_linked(&drift->wow) && depths.link == 1.0F && drift->sway.depths.link == 1.0F;
  for (uint32_t c = 0; c < (linked ? 1U : 2U); ++c) {
    FbmLanePlayer* player = &drift->channels[c].player;
    fbm_curve_render(&player->curve, fbm_lane_player_units_per_frame(player), true,
                     &drift->channels[c].lanes);
  }
  const FbmCurveTick* left = &drift->channels[0].lanes;
  const FbmCurveTick* right = &drift->channels[1].lanes;
  fbm_wow_draw(&drift->wow, left->samples[0], right->samples[0]);
  fbm_sway_draw(&drift->sway, left, right, depths);
  drift->sums = fbm_lane_player_read(&drift->channels[0].player, 0);
}

static void locate(Drift* drift, const FbmProcessContext* now)
{
  const FbmLaneMotion motion = fbm_drift_lane_motion(now->controls, now->seed);
  for (uint32_t c = 0; c < 2; ++c) {
    fbm_lane_player_seek(&drift->channels[c].player, &motion, fbm_instant(now));
  }
  const FbmWowSettings settings = wow_settings(drift, now);
  fbm_wow_snap(&drift->wow, &settings);
  drift->sway.depths = sway_depths(now);
  draw(drift, now);
}

static void splice(Drift* drift)
{
  fbm_head_splice(&drift->channels[0].head);
  fbm_head_splice(&drift->channels[1].head);
}

static void start(void* engine, const FbmProcessContext* now)
{
  Drift* drift = engine;
  for (uint32_t c = 0; c < 2; ++c) {
    fbm_tape_erase(&drift->channels[c].tape);
    drift->channels[c].head = fbm_head(drift->rate_hz);
  }
  fbm_sway_reset(&drift->sway, drift->channels[0].player.isa, drift->rate_hz);
  fbm_ramp_snap(&drift->mix, now->controls[FBM_DRIFT_MIX]);
  locate(drift, now);
}

static void jump(void* engine, const FbmProcessContext* now)
{
  Drift* drift = engine;
  locate(drift, now);
  splice(drift);
  fbm_sway_fade_in(&drift->sway, fbm_tick_offset(now->frame));
}

static void tick(void* engine, const FbmProcessContext* now)
{
  Drift* drift = engine;
  const FbmLaneMotion motion = fbm_drift_lane_motion(now->controls, now->seed);
  bool stepped = false;
  for (uint32_t c = 0; c < 2; ++c) {
    stepped |= fbm_lane_player_advance(&drift->channels[c].player, &motion, fbm_instant(now));
  }
  const FbmWowSettings settings = wow_settings(drift, now);
  if (stepped) {
    fbm_wow_snap(&drift->wow, &settings);
  }
  if (fbm_wow_glide(&drift->wow, &settings) || stepped) {
    splice(drift);
  }
  draw(drift, now);
  if (stepped) {
    fbm_sway_fade_in(&drift->sway, 0);
  }
}

static void mix_in_dry(Drift* drift, const FbmSpan* span)
{
  const bool all_wet = span->fully_enabled && fbm_ramp_rests_at(&drift->mix, 1.0F);
  const float* mix = fbm_ramp_next(&drift->mix, span->frames);
  for (uint32_t c = 0; !all_wet && c < 2; ++c) {
    const float* dry = fbm_tape_delayed(&drift->channels[c].tape, drift->wow.latency);
    float* out = span->out[c];
    for (uint32_t n = 0; n < span->frames; ++n) {
      const float wet = mix[n] * span->enabled[n];
      out[n] = out[n] * wet + dry[n] * (1.0F - wet);
    }
  }
}

static void render(void* engine, const FbmProcessContext* now, const FbmSpan* span)
{
  Drift* drift = engine;
  const uint32_t offset = fbm_tick_offset(now->frame);
  for (uint32_t c = 0; c < 2; ++c) {
    Channel* channel = &drift->channels[c];
    fbm_tape_record(&channel->tape, span->in[c], span->frames);
    fbm_head_play(&channel->head, &channel->tape, drift->wow.delays[c] + offset, span->out[c]);
  }
  fbm_sway_apply(&drift->sway, span->out, offset, span->frames);
  fbm_ramp_set_target(&drift->mix, now->controls[FBM_DRIFT_MIX]);
  mix_in_dry(drift, span);
}

static void report(const void* engine, float* outputs)
{
  const Drift* drift = engine;
  const FbmLaneShape shape = fbm_lane_even_shape();
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    outputs[FBM_DRIFT_VALUE_1 + k] = fbm_lane_value(&shape, drift->sums.lane[k]);
  }
  outputs[FBM_DRIFT_LATENCY] = (float)drift->wow.latency;
}

const FbmEngine fbm_drift_engine = {
    .plugin = &fbm_drift_plugin,
    .create = create,
    .destroy = destroy,
    .start = start,
    .jump = jump,
    .tick = tick,
    .render = render,
    .report = report,
};
