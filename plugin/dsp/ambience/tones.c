#include "dsp/ambience/tones.h"

#include "dsp/ambience/sine_kernels.h"

#define WAVER_CELLS_HZ 3.0

// Tones fade out between these shares of the sample rate.
#define FADE_START 0.45
#define FADE_END 0.48

static double played_hz(const FbmAmbienceContext* context, const FbmTone* tone)
{
  return (double)tone->hz * (double)context->settings.spectrum.pitch;
}

static void generate_wavers(FbmTones* tones, const FbmAmbienceContext* context)
{
  const uint64_t cell = tones->waver_clock.position.cell;
  tones->waver_cell = cell;
  tones->pitch_piece = fbm_smooth_noise_piece(
      fbm_ambience_key(context, FBM_PURPOSE_AMBIENCE_TONES, FBM_MAX_TONES), cell);
  for (uint32_t i = 0; i < context->model->tone_count; ++i) {
    tones->voices[i].level_piece = fbm_smooth_noise_piece(tones->voices[i].key, cell);
  }
}

// Returns a channel's lead over the first, in cycles.
static float channel_phase(const FbmAmbienceContext* context, const FbmTone* tone, FbmKey key,
                           uint32_t channel)
{
  const float unrelated = 0.5F * fbm_random_signed(~key, 1 + channel);
  if (context->layout != FBM_LAYOUT_STEREO) {
    return unrelated;
  }
  const float width = context->settings.spectrum.width;
  const float right = width <= 1.0F
                          ? width * tone->right_phase
                          : fbm_lerp(tone->right_phase, copysignf(0.25F, unrelated), width - 1.0F);
  return channel == 0 ? 0.0F : right;
}

static float channel_gain(const FbmAmbienceContext* context, FbmKey key, uint32_t channel)
{
  if (context->layout == FBM_LAYOUT_AMBIX) { // from one corner, since several would interfere
    return channel == (key >> 32U) % FBM_MAX_SPEAKERS ? sqrtf(FBM_MAX_SPEAKERS) : 0.0F;
  }
  return fbm_layout_diffuse_gain(context->layout, channel);
}

// Sets a voice's phases and gains to those at its clock's position.
static void update_voice(FbmTones* tones, const FbmAmbienceContext* context,
                         const FbmPlayedSpectrum* spectrum, uint32_t index)
{
  const FbmTone* tone = &context->model->tones[index];
  FbmToneVoice* voice = &tones->voices[index];
  const float within = fbm_position_phase(tones->waver_clock.position);
  // The phase follows the curve, so the frequency follows its slope.
  const double cycles_a_unit = (double)(tone->hz * tone->hz_waver) /
                               (WAVER_CELLS_HZ * sqrt(FBM_SPLINE_SLOPE_POWER / FBM_SPLINE_POWER));
  const uint32_t phase =
      (uint32_t)(voice->clock.position.fraction >> 32U) + (uint32_t)voice->key +
      fbm_phase_bits(cycles_a_unit * (double)fbm_spline_piece_at(&tones->pitch_piece, within));
  const float waver = tone->level_waver;
  const double fade =
      (FADE_END - played_hz(context, tone) / context->rate_hz) / (FADE_END - FADE_START);
  const float gain = (1.0F + waver * fbm_spline_piece_at(&voice->level_piece, within)) /
                     sqrtf(1.0F + waver * waver) * (float)fbm_clamp(fade, 0.0, 1.0) *
                     context->settings.tones_gain * fbm_played_spectrum_gain(spectrum, tone->hz);
  const float powers[2] = {tone->amplitude[0] * tone->amplitude[0],
                           tone->amplitude[1] * tone->amplitude[1]};
  const float share = fbm_stereo_share(context);
  for (uint32_t c = 0; c < context->channels; ++c) {
    const float power = (1.0F - share) * 0.5F * (powers[0] + powers[1]) + share * powers[c % 2];
    voice->gains[c] = gain * sqrtf(power) * channel_gain(context, voice->key, c);
    voice->phases[c] = phase + fbm_phase_bits((double)channel_phase(context, tone, voice->key, c));
  }
}

void fbm_tones_seek(FbmTones* tones, const FbmAmbienceContext* context,
                    const FbmPlayedSpectrum* spectrum, int64_t step)
{
  const FbmModel* model = context->model;
  fbm_step_clock_set_rate(&tones->waver_clock, context, WAVER_CELLS_HZ);
  fbm_step_clock_seek(&tones->waver_clock, context, step);
  for (uint32_t i = 0; i < model->tone_count; ++i) {
    FbmToneVoice* voice = &tones->voices[i];
    voice->key = fbm_ambience_key(context, FBM_PURPOSE_AMBIENCE_TONES, i);
    fbm_step_clock_set_rate(&voice->clock, context, played_hz(context, &model->tones[i]));
    fbm_step_clock_seek(&voice->clock, context, step);
  }
  generate_wavers(tones, context);
  for (uint32_t i = 0; i < model->tone_count; ++i) {
    update_voice(tones, context, spectrum, i);
  }
}

void fbm_tones_add(FbmTones* tones, const FbmAmbienceContext* context,
                   const FbmPlayedSpectrum* spectrum, float* const* out)
{
  const uint32_t frames = context->step_frames;
  fbm_step_clock_advance(&tones->waver_clock, context);
  if (tones->waver_clock.position.cell != tones->waver_cell) {
    generate_wavers(tones, context);
  }
  for (uint32_t i = 0; i < context->model->tone_count; ++i) {
    FbmToneVoice* voice = &tones->voices[i];
    const FbmToneVoice before = *voice;
    fbm_step_clock_set_rate(&voice->clock, context, played_hz(context, &context->model->tones[i]));
    fbm_step_clock_advance(&voice->clock, context);
    update_voice(tones, context, spectrum, i);
    const uint32_t steady_increment = (uint32_t)(voice->clock.stride >> 32U);
    for (uint32_t c = 0; c < context->channels; ++c) {
      // Adjust the phase increment, so that the step ends on the new phase with no discontinuity.
      const int32_t rest =
          (int32_t)(voice->phases[c] - before.phases[c] - steady_increment * frames);
      const FbmToneSegment segment = {
          before.phases[c], steady_increment + (uint32_t)(rest / (int32_t)frames), before.gains[c],
          (voice->gains[c] - before.gains[c]) / (float)frames};
      if (segment.gain != 0.0F || segment.gain_step != 0.0F) {
        fbm_sine_kernels(context->isa)->add_tone(out[c], &segment, frames);
      }
    }
  }
}
