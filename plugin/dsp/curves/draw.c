#include "dsp/curves/draw.h"

#include "dsp/curves/kernels.h"
#include "dsp/noise/basis.h"

#include <stddef.h>

// In 2^-64 cells a frame: a 32nd of a cell in a tick.
#define MAX_CHORD_STRIDE (UINT64_MAX / 32U / FBM_TICK_FRAMES)

/// One layer's way through the tick.
typedef struct {
  FbmLaneLayer* layer;
  uint32_t index;
  FbmPosition start;
  uint64_t stride; // 2^-64 cells a frame
  const FbmQuad* from_gain;
  const FbmQuad* to_gain;
} Course;

static bool crosses_zero(FbmQuad from, FbmQuad to)
{
  bool crosses = false;
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    crosses |= from.lane[k] * to.lane[k] < 0.0F;
  }
  return crosses;
}

// Folding bends a layer up to 16 times as much, which only a slower or a fainter one can afford.
static bool ridges_bend_little(const Course* course)
{
  const float share = (float)(int64_t)course->stride / (float)MAX_CHORD_STRIDE;
  return 16.0F * share * share * course->to_gain->lane[0] <= 1.0F;
}

static bool may_be_straight(const Course* course, FbmPosition end)
{
  switch (course->layer->kind) {
  case FBM_LAYER_SPLINE:
    return course->stride <= MAX_CHORD_STRIDE;
  case FBM_LAYER_RIDGES:
    return course->stride <= MAX_CHORD_STRIDE && ridges_bend_little(course);
  case FBM_LAYER_TRIANGLES:
    return end.cell == course->start.cell && (end.fraction ^ course->start.fraction) >> 63U == 0;
  default:
    return end.cell == course->start.cell;
  }
}

// Returns false, and adds nothing, unless the layer is straight through the tick.
static bool add_if_straight(const Course* course, FbmCurveTick* tick)
{
  FbmLaneLayer* layer = course->layer;
  const FbmPosition end =
      fbm_position_add(course->start, fbm_position_travel(course->stride, FBM_TICK_FRAMES));
  if (!may_be_straight(course, end)) {
    return false;
  }
  const FbmQuad from = fbm_layer_unfolded(layer, course->start);
  const FbmQuad to = fbm_layer_unfolded(layer, end);
  if (layer->kind == FBM_LAYER_RIDGES && crosses_zero(from, to)) {
    return false;
  }
  fbm_quad_add_product(&tick->from, fbm_layer_fold(layer, from), *course->from_gain);
  fbm_quad_add_product(&tick->to, fbm_layer_fold(layer, to), *course->to_gain);
  return true;
}

static void add_frame_by_frame(const Course* course, FbmCurveTick* tick)
{
  const FbmQuad from = *course->from_gain;
  const FbmQuad to = *course->to_gain;
  FbmPosition position = course->start;
  for (uint32_t n = 0; n < FBM_TICK_FRAMES; ++n) {
    const FbmQuad value = fbm_layer_read(course->layer, position);
    const float t = (float)n * (1.0F / FBM_TICK_FRAMES);
    for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
      tick->samples[k][n] += value.lane[k] * (from.lane[k] + (to.lane[k] - from.lane[k]) * t);
    }
    position = fbm_position_add(position, (FbmPosition){0, course->stride});
  }
}

static float course_step(const Course* course)
{
  return (float)(int64_t)course->stride * 0x1p-64F;
}

static bool is_row(const Course* course)
{
  const FbmLayerKind kind = course->layer->kind;
  return kind != FBM_LAYER_RIDGES && kind != FBM_LAYER_HELD &&
         course_step(course) <= (float)FBM_ROW_MAX_STEP;
}

static inline FbmRow lane_row(const Course* course, uint32_t lane, uint32_t frame)
{
  const FbmPosition at =
      fbm_position_add(course->start, fbm_position_travel(course->stride, frame));
  const float gain = course->from_gain->lane[lane];
  const float gain_change = course->to_gain->lane[lane] - gain;
  return (FbmRow){
      .values = fbm_layer_values(course->layer, lane, at.cell),
      .phase = fbm_position_phase(at),
      .step = course_step(course),
      .gain = frame > 0 ? gain + gain_change * ((float)frame / FBM_TICK_FRAMES) : gain,
      .gain_change = gain_change,
  };
}

static void add_fast_spline(FbmIsa isa, const Course* course, FbmCurveTick* tick)
{
  for (uint32_t frame = 0; frame < FBM_TICK_FRAMES; frame += FBM_FAST_FRAMES) {
    for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
      const FbmRow row = lane_row(course, k, frame);
      fbm_lane_kernels(isa)->fast_spline(tick->samples[k] + frame, &row);
    }
  }
}

static void add_rows(FbmIsa isa, const Course* courses, uint32_t count, uint32_t lane, float* out)
{
  FbmCanvas canvas = {.kernels = fbm_row_kernels(isa), .isa = isa};
  canvas.samples = out;
  FbmRow slow[FBM_MAX_LAYERS];
  uint32_t slow_count = 0;
  for (const Course* course = courses; course < courses + count; ++course) {
    if (!is_row(course)) {
      continue;
    }
    const FbmRow row = lane_row(course, lane, 0);
    if (course->layer->kind != FBM_LAYER_SPLINE) {
      fbm_midpoint_basis.draw(&canvas, course->index, &row, NULL);
    } else if (row.step > fbm_smooth_basis.slow_step) {
      fbm_smooth_basis.draw(&canvas, course->index, &row, NULL);
    } else {
      slow[slow_count++] = row;
    }
  }
  if (slow_count > 0) {
    fbm_smooth_basis.draw_slow(&canvas, slow, slow_count, NULL);
  }
}

static void add_courses(FbmIsa isa, const Course* courses, uint32_t count, FbmCurveTick* tick)
{
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    fbm_lane_kernels(isa)->line(tick->samples[k], tick->from.lane[k], tick->to.lane[k]);
    add_rows(isa, courses, count, k, tick->samples[k]);
  }
  for (uint32_t i = 0; i < count; ++i) {
    if (is_row(&courses[i])) {
      continue;
    }
    if (courses[i].layer->kind == FBM_LAYER_SPLINE) {
      add_fast_spline(isa, &courses[i], tick);
    } else {
      add_frame_by_frame(&courses[i], tick);
    }
  }
}

void fbm_curve_draw(FbmCurve* curve, double units_per_frame, bool exact, FbmCurveTick* tick)
{
  const FbmCurveWeights* to = &curve->weights;
  const FbmCurveWeights* from = curve->reweighed ? &curve->old_weights : to;
  const int64_t elapsed = fbm_curve_elapsed(curve, curve->time);
  Course bent[FBM_MAX_LAYERS];
  uint32_t bent_count = 0;
  tick->from = tick->to = (FbmQuad){0};
  for (uint32_t i = 0; i < from->count || i < to->count; ++i) {
    const double step = fbm_curve_speed(curve, i) * units_per_frame;
    const Course course = {
        .layer = &curve->layers[i],
        .index = i,
        .start = fbm_curve_position(curve, i, elapsed),
        .stride = fbm_stride(fbm_clamp(step, 0.0, FBM_CURVE_MAX_SPEED)),
        .from_gain = &from->gains[i],
        .to_gain = &to->gains[i],
    };
    if (exact || !add_if_straight(&course, tick)) {
      bent[bent_count++] = course;
    }
  }
  tick->straight = bent_count == 0;
  if (!tick->straight) {
    add_courses(curve->isa, bent, bent_count, tick);
  }
}
