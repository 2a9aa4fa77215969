// Drift's engine: a modulated delay, and then tremolo, pan and tone, each moved by one fBm lane.
#include "ports/drift.h"
#include "dsp/curves/shape.h"
#include "dsp/delay/reader.h"
#include "dsp/ramp.h"
#include "engines/drift/tremolo_pan_tone.h"
#include "engines/drift/wow.h"
#include "engines/instant.h"
#include "ports/lane_settings.h"

#include <stdlib.h>
#include <string.h>

#define LATENCY_SECONDS 0.024

typedef struct {
  FbmDelayLine line;
  FbmDelayReader reader;
  FbmCurveTick lanes;
  FbmLanePlayer player; // the right channel's lanes are mixed with the left's, by `width`
} Channel;

typedef struct {
  double rate_hz;
  FbmQuad sums; // of the left channel's lanes
  FbmWow wow;
  FbmTremoloPanTone tremolo_pan_tone;
  FbmRamp mix;
  Channel channels[2];
} Drift;

static void destroy(void* engine)
{
  Drift* drift = engine;
  fbm_delay_line_destroy(&drift->channels[0].line);
  fbm_delay_line_destroy(&drift->channels[1].line);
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
    if (!fbm_delay_line_init(&channel->line, isa, 2 * drift->wow.latency)) {
      destroy(drift);
      return NULL;
    }
  }
  return drift;
}

static FbmTremoloPanToneDepths read_depths(const FbmProcessContext* now)
{
  const float* controls = now->controls;
  return (FbmTremoloPanToneDepths){controls[FBM_DRIFT_TREMOLO], controls[FBM_DRIFT_PAN],
                                   controls[FBM_DRIFT_TONE], 1.0F - controls[FBM_DRIFT_WIDTH]};
}

static FbmWowSettings wow_settings(const Drift* drift, const FbmProcessContext* now)
{
  return (FbmWowSettings){.cents = now->controls[FBM_DRIFT_PITCH],
                          .slope = drift->channels[0].player.curve.weights.slope,
                          .correlation = read_depths(now).correlation};
}

// Works out the delay, the gain and the treble at every frame of the current tick.
static void plan_tick(Drift* drift, const FbmProcessContext* now)
{
  const FbmTremoloPanToneDepths depths = read_depths(now);
  const bool linked = fbm_wow_is_linked(&drift->wow) && depths.correlation == 1.0F &&
                      drift->tremolo_pan_tone.depths.correlation == 1.0F;
  for (uint32_t c = 0; c < (linked ? 1U : 2U); ++c) {
    FbmLanePlayer* player = &drift->channels[c].player;
    fbm_curve_render(&player->curve, fbm_lane_player_units_per_frame(player), true,
                     &drift->channels[c].lanes);
  }
  const FbmCurveTick* left = &drift->channels[0].lanes;
  const FbmCurveTick* right = &drift->channels[1].lanes;
  fbm_wow_plan(&drift->wow, left->samples[0], right->samples[0]);
  fbm_tremolo_pan_tone_plan(&drift->tremolo_pan_tone, left, right, depths);
  drift->sums = fbm_lane_player_read(&drift->channels[0].player, 0);
}

static void seek(Drift* drift, const FbmProcessContext* now)
{
  const FbmLaneMotion motion = fbm_drift_lane_motion(now->controls, now->seed);
  for (uint32_t c = 0; c < 2; ++c) {
    fbm_lane_player_seek(&drift->channels[c].player, &motion, fbm_instant(now));
  }
  const FbmWowSettings settings = wow_settings(drift, now);
  fbm_wow_snap(&drift->wow, &settings);
  drift->tremolo_pan_tone.depths = read_depths(now);
  plan_tick(drift, now);
}

static void crossfade_delays(Drift* drift)
{
  fbm_delay_reader_jump(&drift->channels[0].reader);
  fbm_delay_reader_jump(&drift->channels[1].reader);
}

static void start(void* engine, const FbmProcessContext* now)
{
  Drift* drift = engine;
  for (uint32_t c = 0; c < 2; ++c) {
    fbm_delay_line_clear(&drift->channels[c].line);
    drift->channels[c].reader = fbm_delay_reader(drift->rate_hz);
  }
  fbm_tremolo_pan_tone_reset(&drift->tremolo_pan_tone, drift->channels[0].player.isa,
                             drift->rate_hz);
  fbm_ramp_snap(&drift->mix, now->controls[FBM_DRIFT_MIX]);
  seek(drift, now);
}

static void jump(void* engine, const FbmProcessContext* now)
{
  Drift* drift = engine;
  seek(drift, now);
  crossfade_delays(drift);
  fbm_tremolo_pan_tone_smooth_jump(&drift->tremolo_pan_tone, fbm_tick_offset(now->frame));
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
    crossfade_delays(drift);
  }
  plan_tick(drift, now);
  if (stepped) {
    fbm_tremolo_pan_tone_smooth_jump(&drift->tremolo_pan_tone, 0);
  }
}

static void mix_in_dry(Drift* drift, const FbmSpan* span)
{
  const bool all_wet = span->fully_enabled && fbm_ramp_rests_at(&drift->mix, 1.0F);
  const float* mix = fbm_ramp_next(&drift->mix, span->frames);
  for (uint32_t c = 0; !all_wet && c < 2; ++c) {
    const float* dry = fbm_delay_line_at(&drift->channels[c].line, drift->wow.latency);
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
    fbm_delay_line_write(&channel->line, span->in[c], span->frames);
    fbm_delay_reader_read(&channel->reader, &channel->line, drift->wow.delays[c] + offset,
                          span->out[c]);
  }
  fbm_tremolo_pan_tone_apply(&drift->tremolo_pan_tone, span->out, offset, span->frames);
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
