// Moves a sum from tick to tick. sum_render.c renders it.
#include "dsp/noise/sum.h"

#include <string.h>

// Cells a frame. A stride must stay below a half, and a layer this fast is in the tail at any warp.
#define MAX_STEP 0.49
#define MAX_CARRIER_CYCLES 16.0

// Layers that are off or in the tail travel too, so that where they are when they come back does
// not depend on when they left.
static void plan_speeds(FbmSum* sum)
{
  const FbmBasis* basis = fbm_basis(sum->settings.basis);
  fbm_plan_steps(sum->model, &sum->settings, sum->steps);
  for (uint32_t i = 0; i < FBM_MAX_LAYERS; ++i) {
    sum->clocks[i].stride = fbm_stride(fbm_clamp(sum->steps[i], 0.0, MAX_STEP));
  }
  if (basis->tune) {
    double cycles = sum->settings.frequency_hz / sum->model->rate_hz;
    for (uint32_t i = 0; i < FBM_MAX_LAYERS; ++i) {
      sum->clocks[i].carrier_stride =
          fbm_stride(fbm_clamp(cycles, 0.0, MAX_CARRIER_CYCLES) / (1U << FBM_WARP_BITS));
      cycles *= sum->settings.fractal.lacunarity;
    }
  }
}

static void plan_weights(FbmSum* sum)
{
  const FbmOrders orders = fbm_plan_orders(&sum->settings);
  if (sum->stats_count == 0 || !fbm_orders_cover(sum->orders, orders)) {
    sum->orders = orders;
    sum->stats_count = 0;
  }
  for (uint32_t i = sum->stats_count; i < fbm_layer_count(sum->settings.fractal); ++i) {
    fbm_plan_layer_stats(sum->model, &sum->settings, sum->orders, i, sum->steps[i], &sum->stats[i]);
    sum->stats_count = i + 1;
  }
  fbm_plan_weights(sum->model, &sum->settings, sum->stats, &sum->weights);
}

static void plan_ticks(FbmSum* sum)
{
  const float stride_unit = (float)fbm_warp_speed(sum->settings.warp) * 0x1p-64F;
  const uint32_t fading = sum->moving ? sum->old_weights.direct_count : 0;
  for (uint32_t i = 0; i < sum->weights.direct_count || i < fading; ++i) {
    const float step = (float)(int64_t)sum->clocks[i].stride * stride_unit;
    sum->ticks[i].position = fbm_sum_position(sum, i);
    // A layer that is too fast has no gain left by the tick's end.
    sum->ticks[i].step = step < (float)FBM_ROW_MAX_STEP ? step : (float)FBM_ROW_MAX_STEP;
  }
}

void fbm_sum_seek(FbmSum* sum, const FbmSumModel* model, const FbmSumSettings* settings,
                  int64_t frame)
{
  sum->model = model;
  sum->settings = *settings;
  sum->frame = frame;
  sum->start_frame = 0;
  sum->lead = settings->warp.lead;
  sum->stats_count = 0;
  sum->moving = false;
  memset(sum->clocks, 0, sizeof(sum->clocks));
  plan_speeds(sum);
  plan_weights(sum);
  plan_ticks(sum);
}

// Makes the current tick the start from which the layers travel.
static void restart_clocks(FbmSum* sum)
{
  for (uint32_t i = 0; i < FBM_MAX_LAYERS; ++i) {
    sum->clocks[i].start = fbm_sum_position(sum, i);
  }
  const bool is_tuned = fbm_basis(sum->settings.basis)->tune;
  for (uint32_t i = 0; is_tuned && i < FBM_MAX_LAYERS; ++i) {
    sum->clocks[i].carrier_start = fbm_sum_carrier_phase(sum, i);
  }
  sum->start_frame = sum->frame;
  sum->lead = 0;
}

static void advance_unchanged(FbmSum* sum)
{
  sum->frame += FBM_TICK_FRAMES;
  sum->moving = false;
  for (uint32_t i = 0; i < sum->weights.direct_count; ++i) {
    sum->ticks[i].position = fbm_position_add(
        sum->ticks[i].position, fbm_position_travel(sum->clocks[i].stride, FBM_TICK_FRAMES));
  }
}

void fbm_sum_advance(FbmSum* sum, const FbmSumSettings* settings)
{
  if (!settings) {
    advance_unchanged(sum);
    return;
  }
  const FbmSumSettings old = sum->settings;
  sum->frame += FBM_TICK_FRAMES;
  sum->lead += old.warp.slip;
  if (settings->basis != old.basis) {
    fbm_sum_seek(sum, sum->model, settings, sum->frame);
    return;
  }
  sum->settings = *settings;
  const bool new_speeds = settings->frequency_hz != old.frequency_hz ||
                          settings->fractal.lacunarity != old.fractal.lacunarity ||
                          (settings->focus != old.focus && fbm_basis(old.basis)->tune);
  if (new_speeds) {
    restart_clocks(sum);
    plan_speeds(sum);
  }
  const bool new_stats =
      new_speeds || settings->warp.slip != old.warp.slip || settings->weighted != old.weighted;
  if (new_stats) {
    sum->stats_count = 0;
  }
  sum->moving = new_stats || settings->fractal.hurst != old.fractal.hurst ||
                settings->fractal.octaves != old.fractal.octaves;
  if (sum->moving) {
    sum->old_weights = sum->weights;
    plan_weights(sum);
  }
  plan_ticks(sum);
}
