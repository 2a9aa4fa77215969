#include "dsp/ambience/rhythms.h"

#include "dsp/ambience/band_kernels.h"

static double played_hz(const FbmAmbienceContext* context, uint32_t index)
{
  return (double)(context->model->rhythms[index].hz * context->settings.cascade.speed);
}

void fbm_rhythms_seek(FbmRhythms* rhythms, const FbmAmbienceContext* context, int64_t step)
{
  for (uint32_t i = 0; i < context->model->rhythm_count; ++i) {
    rhythms->keys[i] = fbm_ambience_key(context, FBM_PURPOSE_AMBIENCE_TONES, FBM_MAX_TONES + 1 + i);
    fbm_step_clock_set_rate(&rhythms->clocks[i], context, played_hz(context, i) / FBM_WAVER_CYCLES);
    fbm_step_clock_seek(&rhythms->clocks[i], context, step - 1);
  }
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    rhythms->power[b] = 1.0F;
  }
}

// Returns how many cycles ahead of a steady beat a rhythm is at `position`.
static float waver_at(const FbmRhythms* rhythms, const FbmAmbienceContext* context, uint32_t index,
                      FbmPosition position)
{
  const FbmSplinePiece piece = fbm_waver_piece(rhythms->keys[index], position.cell);
  return fbm_random_signed(~rhythms->keys[index], 0) +
         context->model->rhythms[index].waver *
             fbm_spline_piece_at(&piece, fbm_position_phase(position));
}

static FbmPosition position_after(const FbmStepClock* clock, double frames)
{
  return fbm_position_add(clock->position, fbm_position_travel(clock->stride, llround(frames)));
}

int64_t fbm_rhythms_nearest_beat(const FbmRhythms* rhythms, const FbmAmbienceContext* context,
                                 int64_t frames)
{
  const FbmStepClock* clock = &rhythms->clocks[0];
  const double cycle_frames = context->rate_hz / played_hz(context, 0);
  const double cycles =
      FBM_WAVER_CYCLES * 0x1p-64 * (double)position_after(clock, (double)frames).fraction;
  const double steady = (double)frames + (round(cycles) - cycles) * cycle_frames;
  double beat = steady;
  for (uint32_t i = 0; i < 4; ++i) { // the waver is slow, so this converges quickly
    beat =
        steady - cycle_frames * (double)waver_at(rhythms, context, 0, position_after(clock, beat));
  }
  return llround(beat);
}

static void add_rhythm(FbmRhythms* rhythms, const FbmAmbienceContext* context, uint32_t index)
{
  const FbmPosition position = rhythms->clocks[index].position;
  const float angle = 2.0F * (float)FBM_PI *
                      (FBM_WAVER_CYCLES * fbm_position_phase(position) +
                       waver_at(rhythms, context, index, position));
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
