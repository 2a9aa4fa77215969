#include "dsp/sum/sum.h"

#include <string.h>

// Keys past the layers' own.
enum {
  TAIL_LAYER = FBM_MAX_LAYERS,
  OFFSETS_LAYER
};

void fbm_sum_lane_init(FbmSumLane* lane, uint32_t seed, uint32_t stream)
{
  const FbmKey offsets_key = fbm_random_key(seed, stream, OFFSETS_LAYER);
  lane->tail_key = fbm_random_key(seed, stream, TAIL_LAYER);
  for (uint32_t i = 0; i < FBM_MAX_LAYERS; ++i) {
    lane->offsets[i] = (FbmPosition){0, fbm_random_bits(offsets_key, i)};
    fbm_lattice_init(&lane->lattices[i], fbm_random_key(seed, stream, i));
  }
}

static FbmPosition layer_position(const FbmSum* sum, uint32_t layer)
{
  const FbmLayerMotion* motion = &sum->motions[layer];
  return fbm_position_add(motion->start,
                          fbm_position_travel(motion->stride, sum->frame - sum->start_frame));
}

// Layers that are off or in the tail travel too, so that where they are when they come back does
// not depend on when they left.
static void plan_speeds(FbmSum* sum)
{
  fbm_plan_steps(sum->model, &sum->settings, sum->steps);
  for (uint32_t i = 0; i < FBM_MAX_LAYERS; ++i) {
    sum->motions[i].stride = fbm_stride(fbm_clamp(sum->steps[i], 0.0, FBM_ROW_MAX_STEP));
  }
  sum->surveyed = 0;
}

static void plan_weights(FbmSum* sum)
{
  for (uint32_t i = sum->surveyed; i < fbm_layer_count(sum->settings.fractal); ++i) {
    fbm_plan_survey(sum->model, &sum->settings, i, sum->steps[i], &sum->surveys[i]);
    sum->surveyed = i + 1;
  }
  fbm_plan_weights(sum->model, &sum->settings, sum->surveys, &sum->weights);
}

void fbm_sum_locate(FbmSum* sum, const FbmSumModel* model, const FbmSumSettings* settings,
                    int64_t frame)
{
  sum->model = model;
  sum->settings = *settings;
  sum->frame = frame;
  sum->start_frame = 0;
  sum->moving = false;
  memset(sum->motions, 0, sizeof(sum->motions));
  plan_speeds(sum);
  plan_weights(sum);
}

void fbm_sum_advance(FbmSum* sum, const FbmSumSettings* settings)
{
  const FbmSumSettings old = sum->settings;
  sum->frame += FBM_TICK_FRAMES;
  if (settings->basis != old.basis) {
    fbm_sum_locate(sum, sum->model, settings, sum->frame);
    return;
  }
  sum->settings = *settings;
  const bool new_speeds = settings->frequency_hz != old.frequency_hz ||
                          settings->fractal.lacunarity != old.fractal.lacunarity;
  if (new_speeds) {
    for (uint32_t i = 0; i < FBM_MAX_LAYERS; ++i) {
      sum->motions[i].start = layer_position(sum, i);
    }
    sum->start_frame = sum->frame;
    plan_speeds(sum);
  }
  sum->moving = new_speeds || settings->fractal.hurst != old.fractal.hurst ||
                settings->fractal.octaves != old.fractal.octaves;
  if (sum->moving) {
    sum->old_weights = sum->weights;
    plan_weights(sum);
  }
}

// Draws the layers with gains that move from `from` to `to`.
static void draw_layers(const FbmSum* sum, FbmSumLane* lane, FbmCanvas* canvas,
                        const FbmSumWeights* from, const FbmSumWeights* to, const float* blend)
{
  const FbmBasis* basis = fbm_basis(sum->settings.basis);
  for (uint32_t i = 0; i < from->drawn_count || i < to->drawn_count; ++i) {
    const FbmPosition travelled = layer_position(sum, i);
    const FbmPosition position =
        basis->nested ? travelled : fbm_position_add(travelled, lane->offsets[i]);
    const FbmRow row = {
        .values = fbm_lattice_at(&lane->lattices[i], sum->model->path, position.cell),
        .phase = fbm_position_phase(position),
        .step = (float)(int64_t)sum->motions[i].stride * 0x1p-64F,
        .gain = from->gains[i],
        .gain_change = to->gains[i] - from->gains[i],
    };
    basis->draw(canvas, i, &row, blend[1] == 0.0F ? NULL : blend);
  }
}

void fbm_sum_render(const FbmSum* sum, FbmSumLane* lane, float* out)
{
  const FbmSumWeights* to = &sum->weights;
  const FbmSumWeights* from = sum->moving ? &sum->old_weights : to;
  if (from->has_tail || to->has_tail) {
    fbm_tail_render(out, sum->model->path, lane->tail_key, sum->frame, from->tail_taps,
                    sum->moving ? to->tail_taps : NULL);
  } else {
    memset(out, 0, FBM_TICK_FRAMES * sizeof(float));
  }

  FbmCanvas canvas = {.kernels = fbm_row_kernels(sum->model->path), .samples = out};
  if (from->blend[1] == to->blend[1]) {
    draw_layers(sum, lane, &canvas, from, to, to->blend);
  } else {
    // A new blend changes the curves' shapes, so the old fade out while the new fade in.
    static const FbmSumWeights silence = {0};
    draw_layers(sum, lane, &canvas, from, &silence, from->blend);
    draw_layers(sum, lane, &canvas, &silence, to, to->blend);
  }
  canvas.kernels->cubics(out, canvas.slow, canvas.slow_change);
}
