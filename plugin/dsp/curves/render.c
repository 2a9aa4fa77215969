#include "dsp/curves/render.h"

#include "dsp/curves/kernels.h"
#include "dsp/noise/basis.h"

#include <stddef.h>

// A spline up to this speed may be taken as straight. In 2^-64 cells a frame: a 32nd of a cell a
// tick.
#define MAX_CHORD_STRIDE (UINT64_MAX / 32U / FBM_TICK_FRAMES)

/// The part of one layer that the tick covers.
typedef struct {
  FbmLaneLayer* layer;
  uint32_t index;
  FbmPosition start;
  uint64_t stride; // 2^-64 cells a frame
  const FbmQuad* from_gain;
  const FbmQuad* to_gain;
} LayerSpan;

static bool crosses_zero(FbmQuad from, FbmQuad to)
{
  bool crosses = false;
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    crosses |= from.lane[k] * to.lane[k] < 0.0F;
  }
  return crosses;
}

// Folding into ridges raises a layer's curvature up to 16 times, so to pass as straight it must be
// slower or fainter than a spline.
static bool ridges_bend_little(const LayerSpan* span)
{
  const float share = (float)(int64_t)span->stride / (float)MAX_CHORD_STRIDE;
  return 16.0F * share * share * span->to_gain->lane[0] <= 1.0F;
}

static bool may_be_straight(const LayerSpan* span, FbmPosition end)
{
  switch (span->layer->kind) {
  case FBM_LAYER_SPLINE:
    return span->stride <= MAX_CHORD_STRIDE;
  case FBM_LAYER_RIDGES:
    return span->stride <= MAX_CHORD_STRIDE && ridges_bend_little(span);
  case FBM_LAYER_TRIANGLES:
    return end.cell == span->start.cell && (end.fraction ^ span->start.fraction) >> 63U == 0;
  default:
    return end.cell == span->start.cell;
  }
}

// Returns false, and adds nothing, unless the layer is straight through the tick.
static bool add_if_straight(const LayerSpan* span, FbmCurveTick* tick)
{
  FbmLaneLayer* layer = span->layer;
  const FbmPosition end =
      fbm_position_add(span->start, fbm_position_travel(span->stride, FBM_TICK_FRAMES));
  if (!may_be_straight(span, end)) {
    return false;
  }
  const FbmQuad from = fbm_layer_unfolded(layer, span->start);
  const FbmQuad to = fbm_layer_unfolded(layer, end);
  if (layer->kind == FBM_LAYER_RIDGES && crosses_zero(from, to)) {
    return false;
  }
  fbm_quad_add_product(&tick->from, fbm_layer_fold(layer, from), *span->from_gain);
  fbm_quad_add_product(&tick->to, fbm_layer_fold(layer, to), *span->to_gain);
  return true;
}

static void add_frame_by_frame(const LayerSpan* span, FbmCurveTick* tick)
{
  const FbmQuad from = *span->from_gain;
  const FbmQuad to = *span->to_gain;
  FbmPosition position = span->start;
  for (uint32_t n = 0; n < FBM_TICK_FRAMES; ++n) {
    const FbmQuad value = fbm_layer_read(span->layer, position);
    const float t = (float)n * (1.0F / FBM_TICK_FRAMES);
    for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
      tick->samples[k][n] += value.lane[k] * (from.lane[k] + (to.lane[k] - from.lane[k]) * t);
    }
    position = fbm_position_add(position, (FbmPosition){0, span->stride});
  }
}

static float cells_per_frame(const LayerSpan* span)
{
  return (float)(int64_t)span->stride * 0x1p-64F;
}

static bool is_row(const LayerSpan* span)
{
  const FbmLayerKind kind = span->layer->kind;
  return kind != FBM_LAYER_RIDGES && kind != FBM_LAYER_HELD &&
         cells_per_frame(span) <= (float)FBM_ROW_MAX_STEP;
}

static inline FbmRow lane_row(const LayerSpan* span, uint32_t lane, uint32_t frame)
{
  const FbmPosition at = fbm_position_add(span->start, fbm_position_travel(span->stride, frame));
  const float gain = span->from_gain->lane[lane];
  const float gain_change = span->to_gain->lane[lane] - gain;
  return (FbmRow){
      .values = fbm_layer_values(span->layer, lane, at.cell),
      .phase = fbm_position_phase(at),
      .step = cells_per_frame(span),
      .gain = frame > 0 ? gain + gain_change * ((float)frame / FBM_TICK_FRAMES) : gain,
      .gain_change = gain_change,
  };
}

static void add_fast_spline(FbmIsa isa, const LayerSpan* span, FbmCurveTick* tick)
{
  for (uint32_t frame = 0; frame < FBM_TICK_FRAMES; frame += FBM_FAST_FRAMES) {
    for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
      const FbmRow row = lane_row(span, k, frame);
      fbm_lane_kernels(isa)->fast_spline(tick->samples[k] + frame, &row);
    }
  }
}

static void add_rows(FbmIsa isa, const LayerSpan* spans, uint32_t count, uint32_t lane, float* out)
{
  FbmLayerTarget target = {.kernels = fbm_row_kernels(isa), .isa = isa};
  target.samples = out;
  FbmRow slow[FBM_MAX_LAYERS];
  uint32_t slow_count = 0;
  for (const LayerSpan* span = spans; span < spans + count; ++span) {
    if (!is_row(span)) {
      continue;
    }
    const FbmRow row = lane_row(span, lane, 0);
    if (span->layer->kind != FBM_LAYER_SPLINE) {
      fbm_midpoint_basis.render(&target, span->index, &row, NULL);
    } else if (row.step > fbm_smooth_basis.slow_step) {
      fbm_smooth_basis.render(&target, span->index, &row, NULL);
    } else {
      slow[slow_count++] = row;
    }
  }
  if (slow_count > 0) {
    fbm_smooth_basis.render_slow(&target, slow, slow_count, NULL);
  }
}

static void add_curved_layers(FbmIsa isa, const LayerSpan* spans, uint32_t count,
                              FbmCurveTick* tick)
{
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    fbm_lane_kernels(isa)->line(tick->samples[k], tick->from.lane[k], tick->to.lane[k]);
    add_rows(isa, spans, count, k, tick->samples[k]);
  }
  for (uint32_t i = 0; i < count; ++i) {
    if (is_row(&spans[i])) {
      continue;
    }
    if (spans[i].layer->kind == FBM_LAYER_SPLINE) {
      add_fast_spline(isa, &spans[i], tick);
    } else {
      add_frame_by_frame(&spans[i], tick);
    }
  }
}

void fbm_curve_render(FbmCurve* curve, double units_per_frame, bool exact, FbmCurveTick* tick)
{
  const FbmCurveWeights* to = &curve->weights;
  const FbmCurveWeights* from = curve->weights_changed ? &curve->old_weights : to;
  const int64_t elapsed = fbm_curve_elapsed(curve, curve->time);
  LayerSpan curved[FBM_MAX_LAYERS];
  uint32_t curved_count = 0;
  tick->from = tick->to = (FbmQuad){0};
  for (uint32_t i = 0; i < from->count || i < to->count; ++i) {
    const double step = fbm_curve_speed(curve, i) * units_per_frame;
    const LayerSpan span = {
        .layer = &curve->layers[i],
        .index = i,
        .start = fbm_curve_position(curve, i, elapsed),
        .stride = fbm_stride(fbm_clamp(step, 0.0, FBM_CURVE_MAX_SPEED)),
        .from_gain = &from->gains[i],
        .to_gain = &to->gains[i],
    };
    if (exact || !add_if_straight(&span, tick)) {
      curved[curved_count++] = span;
    }
  }
  tick->straight = curved_count == 0;
  if (!tick->straight) {
    add_curved_layers(curve->isa, curved, curved_count, tick);
  }
}
