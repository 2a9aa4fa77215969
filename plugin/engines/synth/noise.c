#include "engines/synth/noise.h"

#include "dsp/wavetable/voice_kernels.h"

// The range of Texture's `frequency`, over which the sum holds its level.
#define LOWEST_HZ 1.0
#define HIGHEST_HZ 10000.0

// New settings for a sum cost much to plan. So a change of pitch under 1 %, which cannot be heard
// in noise, is ignored, and each voice updates only every few ticks, not all in the same one.
#define LEAST_MOVE 0.01
#define UPDATE_TICKS 5U

static FbmSumSettings read_settings(const FbmSynthShared* shared, double increment)
{
  return (FbmSumSettings){
      .basis = FBM_BASIS_SMOOTH,
      .fractal = fbm_synth_wave_settings(shared->controls, shared->seed).fractal,
      .frequency_hz = fbm_clamp(increment * shared->rate_hz, LOWEST_HZ, HIGHEST_HZ),
  };
}

static void render(FbmVoiceNoise* noise, float gain)
{
  const FbmLine line = fbm_line(noise->gain, gain, FBM_TICK_FRAMES);
  fbm_sum_render(&noise->sum, &noise->lane, noise->samples);
  if (fbm_ultrasonic_is_needed(noise->sum.model->rate_hz)) {
    float unused_right[FBM_TICK_FRAMES] = {0};
    fbm_ultrasonic_apply(&noise->ultrasonic, noise->samples, unused_right);
  }
  for (int32_t n = 0; n < FBM_TICK_FRAMES; ++n) {
    noise->samples[n] *= line.start + line.step * (float)(n + 1);
  }
  noise->gain = gain;
}

static void begin(FbmVoiceNoise* noise, const FbmSynthShared* shared,
                  const FbmSumSettings* settings)
{
  if (fbm_ultrasonic_is_needed(shared->rate_hz)) {
    fbm_ultrasonic_init(&noise->ultrasonic, shared->rate_hz);
  }
  noise->ticks = (uint32_t)fbm_random_bits(0, noise->stream) % UPDATE_TICKS;
  fbm_sum_channel_init(&noise->lane, shared->seed, noise->stream);
  fbm_sum_seek(&noise->sum, &shared->noise_model, settings, shared->tick_frame);
}

static void follow(FbmVoiceNoise* noise, FbmSumSettings settings)
{
  const FbmSumSettings* old = &noise->sum.settings;
  if (++noise->ticks % UPDATE_TICKS != 0) {
    settings = *old;
  } else if (fabs(settings.frequency_hz - old->frequency_hz) < LEAST_MOVE * old->frequency_hz) {
    settings.frequency_hz = old->frequency_hz;
  }
  fbm_sum_advance(&noise->sum, &settings);
}

void fbm_voice_noise_seek(FbmVoiceNoise* noise, const FbmSynthShared* shared, uint32_t stream,
                          double increment)
{
  noise->stream = stream;
  noise->sounding = false;
  noise->gain = sqrtf(shared->controls[FBM_SYNTH_NOISE]);
  fbm_voice_noise_advance(noise, shared, increment);
}

void fbm_voice_noise_advance(FbmVoiceNoise* noise, const FbmSynthShared* shared, double increment)
{
  const float gain = sqrtf(shared->controls[FBM_SYNTH_NOISE]);
  const bool was_sounding = noise->sounding;
  noise->sounding = gain > 0.0F || noise->gain > 0.0F;
  if (!noise->sounding) {
    return;
  }
  const FbmSumSettings settings = read_settings(shared, increment);
  if (was_sounding) {
    follow(noise, settings);
  } else {
    begin(noise, shared, &settings);
  }
  render(noise, gain);
}

void fbm_voice_noise_continue(FbmVoiceNoise* noise)
{
  if (noise->sounding) {
    follow(noise, noise->sum.settings);
    render(noise, noise->gain);
  }
}
