#include "dsp/ambience/levels.h"

#include "dsp/ambience/band_kernels.h"
#include "dsp/ambience/headroom.h"

static void apply_intensity(FbmLevels* levels, const FbmAmbienceContext* context)
{
  const FbmModel* model = context->model;
  const float intensity = context->settings.intensity;
  levels->intensity = intensity;
  levels->intensity_density = fbm_intensity_density(model, intensity);
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    levels->intensity_power[b] = fbm_intensity_power(model, intensity, b);
  }
}

void fbm_levels_seek(FbmLevels* levels, const FbmAmbienceContext* context, int64_t step)
{
  levels->step = step - 1;
  apply_intensity(levels, context);
  fbm_cascade_seek(&levels->cascade, context, step);
  fbm_rhythms_seek(&levels->rhythms, context, step);
  levels->events.bursts = (FbmEventVoices){levels->burst_voices, FBM_MAX_BURST_VOICES, 0};
  levels->events.chirps = (FbmEventVoices){levels->chirp_voices, FBM_MAX_CHIRP_VOICES, 0};
  levels->swells.bursts = (FbmEventVoices){levels->swell_voices, FBM_MAX_SWELL_VOICES, 0};
  fbm_scheduler_seek(&levels->events, context, &context->model->events, step);
  fbm_scheduler_seek(&levels->swells, context, &context->model->swells, step);
}

// Writes the energy that a voice's tail has within half a step of `step`, and returns the factor
// that makes it power; or returns 0.
static float tail_at(const FbmEventVoice* voice, const FbmAmbienceContext* context, int64_t step,
                     float energy[FBM_BANDS])
{
  const int64_t from = step * context->step_frames - context->step_frames / 2;
  if (from + context->step_frames <= voice->start_frame || from >= voice->end_frame) {
    return 0.0F;
  }
  const float frame_s = voice->time_scale / (float)context->rate_hz;
  const float from_s = (float)(from - voice->start_frame) * frame_s;
  const float step_s = (float)context->step_frames * frame_s;
  fbm_band_kernels(context->isa)
      ->tail_energy(energy, &context->model->bursts[voice->index], from_s, from_s + step_s);
  return voice->power / step_s;
}

// Writes the factor by which the swells raise the bed now, and the least that it can be.
static void find_swells(const FbmLevels* levels, const FbmAmbienceContext* context, float* factor,
                        float* least)
{
  const FbmEventVoices* swells = &levels->swells.bursts;
  const float depth = fminf(context->settings.cascade.motion, 1.0F);
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    least[b] = 1.0F + (1.0F - depth) * context->model->swell_mean[b];
    factor[b] = least[b];
  }
  for (uint32_t i = 0; i < swells->count; ++i) {
    float energy[FBM_BANDS];
    const float gain = tail_at(&swells->voices[i], context, levels->step, energy);
    if (gain > 0.0F) {
      fbm_band_kernels(context->isa)->add_scaled(factor, energy, depth * gain);
    }
  }
  // A swell that happens to meet a gust would be far louder than anything in the recording.
  for (uint32_t b = 0; b < FBM_BANDS && swells->count > 0; ++b) {
    const float max_factor = context->model->ceiling[b] / levels->cascade.power[b];
    factor[b] =
        factor[b] < max_factor ? factor[b] : (max_factor > least[b] ? max_factor : least[b]);
  }
}

static void find_event_power(FbmLevels* levels, const FbmAmbienceContext* context,
                             const float* swells)
{
  const FbmBandKernels* kernels = fbm_band_kernels(context->isa);
  const float gain = context->settings.events_gain;
  const float each = gain * gain / levels->intensity_density;
  float* following = levels->following[fbm_step_slot(levels->step)];
  float* power = levels->event_power[fbm_step_slot(levels->step)];
  memcpy(following, swells, FBM_BANDS * sizeof(float));
  kernels->log2(following, FBM_BANDS);
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    following[b] = context->model->follow[b] * following[b] + levels->cascade.following[b];
  }
  kernels->exp2(following, FBM_BANDS);
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    power[b] = following[b] * each * levels->intensity_power[b];
  }
}

// Writes the floor, and in `moving` the rest of the bed. `whole` gets both, without the controls'
// gains.
static void find_bed(FbmLevels* levels, const FbmAmbienceContext* context, const float* swells,
                     const float* min_swells, float* restrict moving, float* restrict whole)
{
  const float bed_power = context->settings.bed_gain * context->settings.bed_gain;
  const float rhythm_depth = fminf(context->settings.tones_gain, 1.0F);
  float* restrict floor = levels->floor[fbm_step_slot(levels->step)];
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    const float gain = bed_power * levels->intensity_power[b];
    const float rhythm = fbm_lerp(1.0F, levels->rhythms.power[b], rhythm_depth);
    const float min_rhythm = fbm_lerp(1.0F, context->model->rhythm_min[b], rhythm_depth);
    floor[b] = gain * levels->cascade.floor[b] * min_rhythm * min_swells[b];
    whole[b] = levels->cascade.power[b] * rhythm * swells[b];
    const float above = gain * whole[b] - floor[b];
    moving[b] = above > 1e-4F * floor[b] ? above : 0.0F; // so that rounding makes no work
  }
}

// Writes a row for each channel of the bursts' tails, and in `loudest` the most that a side of the
// recording would have had of them.
static void sum_tails(const FbmLevels* levels, const FbmAmbienceContext* context, float* rows,
                      float* loudest)
{
  const FbmBandKernels* kernels = fbm_band_kernels(context->isa);
  const FbmEventVoices* bursts = &levels->events.bursts;
  memset(rows, 0, context->channels * sizeof(float[FBM_BANDS]));
  memset(loudest, 0, sizeof(float[FBM_BANDS]));
  for (uint32_t i = 0; i < bursts->count; ++i) {
    const FbmEventVoice* voice = &bursts->voices[i];
    float energy[FBM_BANDS];
    const float gain = tail_at(voice, context, levels->step, energy);
    if (gain <= 0.0F) {
      continue;
    }
    kernels->add_scaled(loudest, energy,
                        gain * fbm_louder_side(context->model->bursts[voice->index].pan));
    for (uint32_t c = 0; c < context->channels; ++c) {
      kernels->add_scaled(rows + c * FBM_BANDS, energy, gain * voice->gains[c] * voice->gains[c]);
    }
  }
}

void fbm_levels_advance(FbmLevels* levels, const FbmAmbienceContext* context, float* power)
{
  const int64_t step = ++levels->step;
  if (context->settings.intensity != levels->intensity) {
    apply_intensity(levels, context);
  }
  const float density = context->settings.density * levels->intensity_density;
  fbm_cascade_advance(&levels->cascade, context);
  fbm_rhythms_advance(&levels->rhythms, context);
  fbm_scheduler_advance(&levels->swells, context, &levels->rhythms, 1.0F, step);
  fbm_scheduler_advance(&levels->events, context, &levels->rhythms, density, step);

  float swells[FBM_BANDS];
  float min_swells[FBM_BANDS];
  float bed[FBM_BANDS];
  float whole[FBM_BANDS];
  float tails[FBM_BANDS];
  find_swells(levels, context, swells, min_swells);
  find_bed(levels, context, swells, min_swells, bed, whole);
  find_event_power(levels, context, swells);
  sum_tails(levels, context, power, tails);

  const float* following = levels->following[fbm_step_slot(step)];
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    tails[b] *= following[b];
  }
  const FbmNoiseGains headroom_gain = fbm_headroom_noise_gains(
      &context->model->headroom, whole, tails, context->settings.cascade.motion);
  const float* event_power = levels->event_power[fbm_step_slot(step)];
  for (uint32_t c = 0; c < context->channels; ++c, power += FBM_BANDS) {
    const float diffuse = fbm_layout_diffuse_gain(context->layout, c);
    for (uint32_t b = 0; b < FBM_BANDS; ++b) {
      power[b] = headroom_gain.tails * power[b] * event_power[b] +
                 headroom_gain.bed * bed[b] * diffuse * diffuse;
    }
  }
}

void fbm_levels_click_energy(const FbmLevels* levels, const FbmAmbienceContext* context,
                             const FbmEventVoice* voice, float energy[FBM_BANDS])
{
  const FbmModel* model = context->model;
  const FbmBurst* burst = &model->bursts[voice->index];
  const uint32_t slot =
      fbm_step_slot((int64_t)((uint64_t)voice->start_frame / context->step_frames));
  float as_learned[FBM_BANDS];
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    energy[b] = voice->power * fbm_burst_click_energy(model, burst, b);
    as_learned[b] = energy[b] * levels->following[slot][b] * voice->loudest_channel;
  }
  const float headroom_gain = fbm_headroom_click_gain(&model->headroom, burst, as_learned);
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    energy[b] *= headroom_gain * levels->event_power[slot][b];
  }
}
