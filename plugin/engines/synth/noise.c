#include "engines/synth/noise.h"

#include <string.h>

// The range of Texture's `frequency`, over which the sum holds its level.
#define LOWEST_HZ 1.0
#define HIGHEST_HZ 10000.0

// New settings for a sum cost much to plan. So a change of pitch under 1 %, which cannot be heard
// in noise, is ignored, and each voice updates only every few ticks, not all in the same one.
#define LEAST_MOVE 0.01
#define UPDATE_TICKS 5U

static FbmSumSettings read_settings(const FbmSynthShared* shared, double increment, double hurst)
{
  return (FbmSumSettings){
      .basis = FBM_BASIS_SMOOTH,
      .fractal = {hurst, shared->controls[FBM_SYNTH_LACUNARITY],
                  shared->controls[FBM_SYNTH_OCTAVES]},
      .frequency_hz = fbm_clamp(increment * shared->rate_hz, LOWEST_HZ, HIGHEST_HZ),
  };
}

static void render(FbmVoiceNoise* noise, float* samples)
{
  fbm_sum_render(&noise->sum, &noise->channel, samples);
  if (fbm_ultrasonic_is_needed(noise->sum.model->rate_hz)) {
    float unused_right[FBM_TICK_FRAMES] = {0};
    fbm_ultrasonic_apply(&noise->ultrasonic, samples, unused_right);
  }
}

void fbm_voice_noise_start(FbmVoiceNoise* noise, FbmSynthShared* shared, double increment,
                           double hurst)
{
  if (shared->noise_starts_left == 0) {
    return;
  }
  --shared->noise_starts_left;
  if (fbm_ultrasonic_is_needed(shared->rate_hz)) {
    fbm_ultrasonic_init(&noise->ultrasonic, shared->rate_hz);
  }
  const FbmSumSettings settings = read_settings(shared, increment, hurst);
  noise->running = true;
  noise->ticks = (uint32_t)fbm_random_bits(0, noise->stream) % UPDATE_TICKS;
  fbm_sum_channel_init(&noise->channel, shared->seed, noise->stream);
  fbm_sum_seek(&noise->sum, &shared->noise_model, &settings, shared->tick_frame);
  render(noise, noise->samples);
}

void fbm_voice_noise_advance(FbmVoiceNoise* noise, const FbmSynthShared* shared, double increment,
                             double hurst)
{
  const FbmSumSettings* old = &noise->sum.settings;
  FbmSumSettings settings = read_settings(shared, increment, hurst);
  if (++noise->ticks % UPDATE_TICKS != 0) {
    settings = *old;
  } else if (fabs(settings.frequency_hz - old->frequency_hz) < LEAST_MOVE * old->frequency_hz) {
    settings.frequency_hz = old->frequency_hz;
  }
  // A new H alone is cheap to plan, and an envelope on it must not lag.
  if (fbm_routes_move(&shared->routes, FBM_TARGET_HURST)) {
    settings.fractal.hurst = hurst;
  }
  fbm_sum_advance(&noise->sum, &settings);
  render(noise, noise->samples);
}

void fbm_voice_noise_finish(FbmVoiceNoise* noise, float* samples, uint32_t ticks)
{
  const FbmSumSettings settings = noise->sum.settings;
  memcpy(samples, noise->samples, sizeof(noise->samples));
  for (uint32_t tick = 1; tick < ticks; ++tick) {
    fbm_sum_advance(&noise->sum, &settings);
    render(noise, samples + tick * FBM_TICK_FRAMES);
  }
  noise->running = false;
}
