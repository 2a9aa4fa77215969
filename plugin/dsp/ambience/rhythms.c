#include "dsp/ambience/rhythms.h"

#include "dsp/ambience/band_kernels.h"

static double played_hz(const FbmAmbienceContext* context, uint32_t index)
{
  return (double)(context->model->rhythms[index].hz * context->settings.cascade.speed);
}

void fbm_rhythms_seek(FbmRhythms* rhythms, const FbmAmbienceContext* context, int64_t step)
{
  for (uint32_t i = 0; i < context->model->rhythm_count; ++i) {
    rhythms->keys[i] = fbm_ambience_key(context, FBM_AMBIENCE_RHYTHMS, i);
    fbm_step_clock_set_rate(&rhythms->clocks[i], context, played_hz(context, i) / FBM_WAVER_CYCLES);
    fbm_step_clock_seek(&rhythms->clocks[i], context, step - 1);
  }
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    rhythms->power[b] = 1.0F;
  }
}

double fbm_rhythms_phase(const FbmRhythms* rhythms, const FbmAmbienceContext* context,
                         uint32_t index, int64_t frames)
{
  const FbmStepClock* clock = &rhythms->clocks[index];
  const FbmPosition position =
      fbm_position_add(clock->position, fbm_position_travel(clock->stride, frames));
  const FbmKey key = rhythms->keys[index];
  const FbmSplinePiece piece = fbm_waver_piece(key, position.cell);
  const float within = fbm_position_phase(position);
  const float waver = context->model->rhythms[index].waver * fbm_spline_piece_at(&piece, within);
  const double cycles = (double)(FBM_WAVER_CYCLES * within + waver) + fbm_random_uniform(~key, 0);
  return cycles - floor(cycles);
}

static void add_rhythm(FbmRhythms* rhythms, const FbmAmbienceContext* context, uint32_t index)
{
  const float angle = (float)(2.0 * FBM_PI * fbm_rhythms_phase(rhythms, context, index, 0));
  const float turn[2] = {cosf(angle), sinf(angle)};
  // Harmonics fade out as they near half of the steps' rate, where they would alias.
  const double fitting = 0.5 * context->rate_hz / context->step_frames / played_hz(context, index);
  float weights[2 * FBM_RHYTHM_HARMONICS];
  float cosine = 1.0F;
  float sine = 0.0F;
  for (uint32_t h = 0; h < FBM_RHYTHM_HARMONICS; ++h) {
    const float share = (float)fbm_clamp(5.0 * (fitting / (h + 1) - 1.0), 0.0, 1.0);
    const float next_cosine = cosine * turn[0] - sine * turn[1];
    sine = sine * turn[0] + cosine * turn[1];
    cosine = next_cosine;
    weights[2 * h] = share * cosine;
    weights[2 * h + 1] = share * sine;
  }
  const FbmBandKernels* kernels = fbm_band_kernels(context->isa);
  float level[FBM_BANDS];
  kernels->weighted_sum(level, context->model->rhythms[index].series[0], weights,
                        2 * FBM_RHYTHM_HARMONICS);
  kernels->add_scaled(rhythms->power, level, 1.0F);
}

void fbm_rhythms_advance(FbmRhythms* rhythms, const FbmAmbienceContext* context)
{
  if (context->model->rhythm_count == 0) {
    return;
  }
  memcpy(rhythms->power, context->model->rhythm_offset, sizeof(rhythms->power));
  for (uint32_t i = 0; i < context->model->rhythm_count; ++i) {
    fbm_step_clock_set_rate(&rhythms->clocks[i], context, played_hz(context, i) / FBM_WAVER_CYCLES);
    fbm_step_clock_advance(&rhythms->clocks[i], context);
    add_rhythm(rhythms, context, i);
  }
  fbm_band_kernels(context->isa)->exp2(rhythms->power, FBM_BANDS);
}
