// CV's engine: renders a whole tick of the lanes at once, and copies it out span by span.
#include "ports/cv.h"
#include "dsp/curves/fade.h"
#include "engines/cv/tick.h"
#include "engines/instant.h"
#include "ports/lane_settings.h"

#include <stdlib.h>
#include <string.h>

#define RESET_THRESHOLD 0.5F

enum {
  HURST_INPUT,
  FREQUENCY_INPUT,
  RESET_INPUT
};

/// What the core has asked for. It is put off until `render`, since it needs the CV inputs.
typedef enum {
  NOTHING_DUE,
  TICK_DUE,
  JUMP_DUE,
  START_DUE,
} Due;

typedef struct {
  FbmCvTick tick;
  double rate_hz;
  FbmIsa isa;
  Due due;
  bool reset_is_high;
  FbmQuad values; // at the last frame, before the `enabled` fade
  FbmQuad outputs;
  FbmLaneFade fade;
  FbmLanes lanes;
} Cv;

static void* create(double rate_hz, FbmIsa isa)
{
  Cv* cv = fbm_allocate_aligned(sizeof(Cv));
  if (cv) {
    cv->rate_hz = rate_hz;
    cv->isa = isa;
    fbm_lanes_init(&cv->lanes, rate_hz, isa);
  }
  return cv;
}

static void start(void* engine, const FbmProcessContext* now)
{
  (void)now;
  Cv* cv = engine;
  cv->due = START_DUE;
  cv->reset_is_high = false;
  cv->fade = fbm_lane_fade(cv->rate_hz);
}

static void jump(void* engine, const FbmProcessContext* now)
{
  (void)now;
  ((Cv*)engine)->due = JUMP_DUE;
}

static void tick(void* engine, const FbmProcessContext* now)
{
  (void)now;
  ((Cv*)engine)->due = TICK_DUE;
}

static void render_tick(Cv* cv, const FbmProcessContext* now, bool glides)
{
  // A shape depends on the controls, and on the layers' weights, which the CV inputs move too.
  const FbmCurve* curve = fbm_lanes_curve(&cv->lanes, 0);
  if (glides && now->unchanged && cv->lanes.player_count == 1 && !curve->weights_changed) {
    fbm_cv_tick_render(&cv->tick, &cv->lanes, cv->tick.shapes, true);
    return;
  }
  FbmLaneShape shapes[FBM_LANE_COUNT];
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    shapes[k] =
        fbm_lane_shape(&fbm_cv_lane_ports, now->controls, fbm_lanes_curve(&cv->lanes, k), k);
  }
  fbm_cv_tick_render(&cv->tick, &cv->lanes, shapes, glides);
}

static void fade_in_at(Cv* cv, uint32_t frame_in_tick)
{
  if (cv->tick.shapes[0].steps >= 2.0F) { // a value between two steps would be a wrong note
    fbm_lane_fade_cancel(&cv->fade);
    return;
  }
  FbmQuad next;
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    next.lane[k] = cv->tick.lanes.samples[k][frame_in_tick];
  }
  fbm_lane_fade_start(&cv->fade, cv->values, next);
}

static void begin_tick(Cv* cv, const FbmProcessContext* now, const FbmSpan* span)
{
  const FbmPort* hurst = &fbm_cv_plugin.ports[FBM_CV_HURST];
  const double octaves_up = span->in[FREQUENCY_INPUT][0];
  FbmLaneMotion motion = fbm_lane_motion(&fbm_cv_lane_ports, now->controls, now->seed);
  motion.fractal.hurst =
      fbm_clamp(motion.fractal.hurst + (double)span->in[HURST_INPUT][0], hurst->min, hurst->max);
  motion.speed = octaves_up == 0.0 ? 1.0 : exp2(octaves_up);
  const FbmQuad rates = fbm_lane_rates(&fbm_cv_lane_ports, now->controls);

  bool stepped = true;
  if (cv->due == TICK_DUE) {
    stepped = fbm_lanes_advance(&cv->lanes, motion, rates, fbm_instant(now)) ||
              now->controls[FBM_CV_STEPS] != cv->tick.shapes[0].steps;
  } else {
    fbm_lanes_seek(&cv->lanes, motion, rates, fbm_instant(now));
  }
  render_tick(cv, now, !stepped);
  if (stepped && cv->due != START_DUE) {
    fade_in_at(cv, fbm_tick_offset(now->frame));
  }
}

// Plays the span's frames from `first` up to `end`. The span starts at `offset` in the tick.
static void play(Cv* cv, const FbmSpan* span, uint32_t offset, uint32_t first, uint32_t end)
{
  for (uint32_t k = 0; first < end && k < FBM_LANE_COUNT; ++k) {
    const FbmLaneShape* shape = &cv->tick.shapes[k];
    float* out = span->out[k];
    memcpy(out + first, cv->tick.lanes.samples[k] + offset + first, (end - first) * sizeof(float));
    for (uint32_t n = first; n < end && n - first < cv->fade.left; ++n) {
      const float rest = cv->fade.step.lane[k] * fbm_lane_fade_share(&cv->fade, n - first);
      out[n] = fbm_lane_clamp(shape, out[n] + rest);
    }
    cv->values.lane[k] = out[end - 1];
    for (uint32_t n = first; !span->fully_enabled && n < end; ++n) {
      const float enabled = span->enabled[n];
      const float faded = out[n] * enabled + fbm_lane_centre(shape) * (1.0F - enabled);
      out[n] = enabled < 1.0F ? fbm_lane_clamp(shape, faded) : out[n];
    }
    cv->outputs.lane[k] = out[end - 1];
  }
  fbm_lane_fade_advance(&cv->fade, end - first);
}

// Plays up to the span's last reset, and returns where that is.
static uint32_t play_resets(Cv* cv, const FbmProcessContext* now, const FbmSpan* span)
{
  const uint32_t offset = fbm_tick_offset(now->frame);
  uint32_t played = 0;
  for (uint32_t n = 0; n < span->frames; ++n) {
    const bool high = span->in[RESET_INPUT][n] > RESET_THRESHOLD;
    if (high && !cv->reset_is_high && now->controls[FBM_CV_HOLD] == 0.0F) {
      play(cv, span, offset, played, n);
      played = n;
      fbm_lanes_restart(&cv->lanes, offset + n);
      render_tick(cv, now, false);
      if (n > 0 || cv->due != START_DUE) {
        fade_in_at(cv, offset + n);
      }
    }
    cv->reset_is_high = high;
  }
  return played;
}

static void render(void* engine, const FbmProcessContext* now, const FbmSpan* span)
{
  Cv* cv = engine;
  if (cv->due != NOTHING_DUE) {
    begin_tick(cv, now, span);
  }
  const uint32_t high_frames =
      fbm_lane_kernels(cv->isa)->count_above(span->in[RESET_INPUT], RESET_THRESHOLD, span->frames);
  const bool reset_moves = high_frames != (cv->reset_is_high ? span->frames : 0);
  const uint32_t played = reset_moves ? play_resets(cv, now, span) : 0;
  play(cv, span, fbm_tick_offset(now->frame), played, span->frames);
  cv->due = NOTHING_DUE;
}

static void report(const void* engine, float* outputs)
{
  const Cv* cv = engine;
  memcpy(outputs + FBM_CV_VALUE_1, &cv->outputs, sizeof(FbmQuad));
}

const FbmEngine fbm_cv_engine = {
    .plugin = &fbm_cv_plugin,
    .create = create,
    .destroy = free,
    .start = start,
    .jump = jump,
    .tick = tick,
    .render = render,
    .report = report,
};
