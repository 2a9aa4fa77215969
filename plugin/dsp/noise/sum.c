// Moves a sum from tick to tick. draw.c renders it.
#include "dsp/noise/sum.h"

#include <string.h>

// Faster than anything that the deepest warp could slow down enough to be drawn, or nearly so.
#define MAX_STEP 0.49
#define MAX_CARRIER_CYCLES 16.0

// Layers that are off or in the tail travel too, so that where they are when they come back does
// not depend on when they left.
static void plan_speeds(FbmSum* sum)
{
  const FbmBasis* basis = fbm_basis(sum->settings.basis);
  fbm_plan_steps(sum->model, &sum->settings, sum->steps);
  for (uint32_t i = 0; i < FBM_MAX_LAYERS; ++i) {
    sum->motions[i].stride = fbm_stride(fbm_clamp(sum->steps[i], 0.0, MAX_STEP));
  }
  if (basis->tune) {
    double cycles = sum->settings.frequency_hz / sum->model->rate_hz;
    for (uint32_t i = 0; i < FBM_MAX_LAYERS; ++i) {
      sum->motions[i].carrier_stride =
          fbm_stride(fbm_clamp(cycles, 0.0, MAX_CARRIER_CYCLES) / (1U << FBM_WARP_BITS));
      cycles *= sum->settings.fractal.lacunarity;
    }
  }
}

static void plan_weights(FbmSum* sum)
{
  for (uint32_t i = sum->surveyed; i < fbm_layer_count(sum->settings.fractal); ++i) {
    fbm_plan_survey(sum->model, &sum->settings, i, sum->steps[i], &sum->surveys[i]);
    sum->surveyed = i + 1;
  }
  fbm_plan_weights(sum->model, &sum->settings, sum->surveys, &sum->weights);
}

static void plan_courses(FbmSum* sum)
{
  const float stride_unit = (float)fbm_warp_speed(sum->settings.warp) * 0x1p-64F;
  const uint32_t fading = sum->moving ? sum->old_weights.drawn_count : 0;
  for (uint32_t i = 0; i < sum->weights.drawn_count || i < fading; ++i) {
    const float step = (float)(int64_t)sum->motions[i].stride * stride_unit;
    sum->courses[i].position = fbm_sum_position(sum, i);
    // A layer that is too fast has no gain left by the tick's end.
    sum->courses[i].step = step < (float)FBM_ROW_MAX_STEP ? step : (float)FBM_ROW_MAX_STEP;
  }
}

void fbm_sum_locate(FbmSum* sum, const FbmSumModel* model, const FbmSumSettings* settings,
                    int64_t frame)
{
  sum->model = model;
  sum->settings = *settings;
  sum->frame = frame;
  sum->start_frame = 0;
  sum->lead = settings->warp.lead;
  sum->surveyed = 0;
  sum->moving = false;
  memset(sum->motions, 0, sizeof(sum->motions));
  plan_speeds(sum);
  plan_weights(sum);
  plan_courses(sum);
}

// Makes the current tick the start from which the layers travel.
static void restart_motions(FbmSum* sum)
{
  for (uint32_t i = 0; i < FBM_MAX_LAYERS; ++i) {
    sum->motions[i].start = fbm_sum_position(sum, i);
    sum->motions[i].carrier_start = fbm_sum_carrier_phase(sum, i);
  }
  sum->start_frame = sum->frame;
  sum->lead = 0;
}

void fbm_sum_advance(FbmSum* sum, const FbmSumSettings* settings)
{
  const FbmSumSettings old = sum->settings;
  sum->frame += FBM_TICK_FRAMES;
  sum->lead += old.warp.slip;
  if (settings->basis != old.basis) {
    fbm_sum_locate(sum, sum->model, settings, sum->frame);
    return;
  }
  sum->settings = *settings;
  const bool new_speeds = settings->frequency_hz != old.frequency_hz ||
                          settings->fractal.lacunarity != old.fractal.lacunarity ||
                          (settings->focus != old.focus && fbm_basis(old.basis)->tune);
  if (new_speeds) {
    restart_motions(sum);
    plan_speeds(sum);
  }
  const bool new_surveys =
      new_speeds || settings->warp.slip != old.warp.slip || settings->weighted != old.weighted;
  if (new_surveys) {
    sum->surveyed = 0;
  }
  sum->moving = new_surveys || settings->fractal.hurst != old.fractal.hurst ||
                settings->fractal.octaves != old.fractal.octaves;
  if (sum->moving) {
    sum->old_weights = sum->weights;
    plan_weights(sum);
  }
  plan_courses(sum);
}

void fbm_sum_coast(FbmSum* sum)
{
  sum->frame += FBM_TICK_FRAMES;
  sum->moving = false;
  for (uint32_t i = 0; i < sum->weights.drawn_count; ++i) {
    sum->courses[i].position = fbm_position_add(
        sum->courses[i].position, fbm_position_travel(sum->motions[i].stride, FBM_TICK_FRAMES));
  }
}
