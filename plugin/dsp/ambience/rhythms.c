#include "dsp/ambience/rhythms.h"

#include "dsp/ambience/band_kernels.h"

static double played_hz(const FbmAmbienceContext* context, uint32_t index)
{
  return (double)(context->model->rhythms[index].hz * context->settings.cascade.speed);
}

static double cells_hz(const FbmAmbienceContext* context, uint32_t index)
{
  return played_hz(context, index) / context->model->rhythms[index].cycles_a_cell;
}

void fbm_rhythms_seek(FbmRhythms* rhythms, const FbmAmbienceContext* context, int64_t step)
{
  for (uint32_t i = 0; i < context->model->rhythm_count; ++i) {
    rhythms->keys[i] = fbm_ambience_key(context, FBM_PURPOSE_AMBIENCE_TONES, FBM_MAX_TONES + 1 + i);
    fbm_step_clock_set_rate(&rhythms->clocks[i], context, cells_hz(context, i));
    fbm_step_clock_seek(&rhythms->clocks[i], context, step - 1);
  }
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    rhythms->power[b] = 1.0F;
  }
}

// Returns how many cycles ahead of a steady beat a rhythm is at `position`.
static float phase_offset_at(const FbmRhythms* rhythms, const FbmAmbienceContext* context,
                             uint32_t index, FbmPosition position)
{
  const FbmSplinePiece piece = fbm_smooth_noise_piece(rhythms->keys[index], position.cell);
  return fbm_random_signed(~rhythms->keys[index], 0) +
         context->model->rhythms[index].jitter_cycles *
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
  const double cycles = context->model->rhythms[0].cycles_a_cell * 0x1p-64 *
                        (double)position_after(clock, (double)frames).fraction;
  const double steady = (double)frames + (round(cycles) - cycles) * cycle_frames;
  double beat = steady;
  for (uint32_t i = 0; i < 4; ++i) { // the jitter is slow, so this converges quickly
    beat = steady -
           cycle_frames * (double)phase_offset_at(rhythms, context, 0, position_after(clock, beat));
  }
  return llround(beat);
}

static void add_rhythm(FbmRhythms* rhythms, const FbmAmbienceContext* context, uint32_t index)
{
  const FbmRhythm* rhythm = &context->model->rhythms[index];
  const FbmPosition position = rhythms->clocks[index].position;
  float weights[2 * FBM_MAX_HARMONICS];
  fbm_rhythm_weights(rhythm,
                     (float)rhythm->cycles_a_cell * fbm_position_phase(position) +
                         phase_offset_at(rhythms, context, index, position),
                     weights);
  // Harmonics fade out as they near half of the steps' rate, where they would alias.
  const double nyquist_harmonic =
      0.5 * context->rate_hz / context->step_frames / played_hz(context, index);
  for (uint32_t h = rhythm->harmonics; h > 0 && nyquist_harmonic < 1.2 * h; --h) {
    const float share = (float)fmax(5.0 * (nyquist_harmonic / h - 1.0), 0.0);
    weights[2 * h - 2] *= share;
    weights[2 * h - 1] *= share;
  }
  const FbmBandKernels* kernels = fbm_band_kernels(context->isa);
  float level[FBM_BANDS];
  kernels->weighted_sum(level, rhythm->series[0], weights, 2 * rhythm->harmonics);
  kernels->add_scaled(rhythms->power, level, 1.0F);
}

void fbm_rhythms_advance(FbmRhythms* rhythms, const FbmAmbienceContext* context)
{
  if (context->model->rhythm_count == 0) {
    return;
  }
  memcpy(rhythms->power, context->model->rhythm_offset, sizeof(rhythms->power));
  for (uint32_t i = 0; i < context->model->rhythm_count; ++i) {
    fbm_step_clock_set_rate(&rhythms->clocks[i], context, cells_hz(context, i));
    fbm_step_clock_advance(&rhythms->clocks[i], context);
    add_rhythm(rhythms, context, i);
  }
  fbm_band_kernels(context->isa)->exp2(rhythms->power, FBM_BANDS);
}
