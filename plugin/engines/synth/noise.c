#include "engines/synth/noise.h"

#include <string.h>

// The range of Texture's `frequency`, over which the sum holds its level.
#define LOWEST_HZ 1.0
#define HIGHEST_HZ 10000.0

// New settings for a sum cost much to plan. So a change of pitch under 1 %, which cannot be heard
// in noise, is ignored, and each voice updates only every few ticks, not all in the same one.
#define MIN_PITCH_CHANGE 0.01
#define UPDATE_TICKS 5U

#define FADE_SECONDS 0.005

static FbmSumSettings read_settings(const FbmSynthShared* shared, double increment, double hurst)
{
  return (FbmSumSettings){
      .basis = FBM_BASIS_SMOOTH,
      .fractal = {hurst, shared->controls[FBM_SYNTH_LACUNARITY],
                  shared->controls[FBM_SYNTH_OCTAVES]},
      .frequency_hz = fbm_clamp(increment * shared->rate_hz, LOWEST_HZ, HIGHEST_HZ),
  };
}

// The two are unrelated, so their powers add up to 1.
static void crossfade(FbmVoiceNoise* noise, float* samples)
{
  const int32_t done = (int32_t)(noise->fade_frames - noise->fade_left);
  const int32_t count = (int32_t)fbm_min_u32(noise->fade_left, FBM_TICK_FRAMES);
  const float step = 1.0F / (float)noise->fade_frames;
  for (int32_t n = 0; n < count; ++n) {
    const float x = (float)(done + n + 1) * step;
    const float rise = x * x * (3.0F - 2.0F * x);
    const float fall = 1.0F - rise;
    samples[n] = (rise * samples[n] + fall * noise->old_samples[done + n]) /
                 sqrtf(rise * rise + fall * fall);
  }
  noise->fade_left -= (uint32_t)count;
}

static void render(FbmVoiceNoise* noise, float* samples)
{
  fbm_sum_render(&noise->sum, &noise->channel, samples);
  fbm_sum_remove_ultrasound(&noise->sum, &noise->ultrasonic, samples);
  crossfade(noise, samples);
}

// Writes the next frames, a tick at most, with the settings as they are.
static void render_unchanged(FbmVoiceNoise* noise, float* samples, uint32_t frames)
{
  if (noise->queued < frames) {
    const FbmSumSettings settings = noise->sum.settings;
    fbm_sum_advance(&noise->sum, &settings);
    render(noise, noise->queue + noise->queued);
    noise->queued += FBM_TICK_FRAMES;
  }
  noise->queued -= frames;
  memcpy(samples, noise->queue, frames * sizeof(float));
  memmove(noise->queue, noise->queue + frames, noise->queued * sizeof(float));
}

// Starts the sum in the current tick, fading in over `old_samples` for `fade_frames`.
static void begin(FbmVoiceNoise* noise, FbmSynthShared* shared, const FbmSumSettings* settings,
                  uint32_t fade_frames)
{
  --shared->noise_starts_left;
  noise->ultrasonic = (FbmUltrasonic){0};
  noise->running = true;
  noise->needs_restart = false;
  noise->queued = 0;
  noise->fade_frames = noise->fade_left = fade_frames;
  noise->ticks = (uint32_t)fbm_random_bits(0, noise->stream) % UPDATE_TICKS;
  fbm_sum_channel_init(&noise->channel, shared->seed, noise->stream);
  fbm_sum_seek(&noise->sum, &shared->noise_model, settings, shared->tick_frame);
  render(noise, noise->samples);
}

void fbm_voice_noise_start(FbmVoiceNoise* noise, FbmSynthShared* shared, double increment,
                           double hurst)
{
  if (shared->noise_starts_left > 0) {
    const FbmSumSettings settings = read_settings(shared, increment, hurst);
    begin(noise, shared, &settings, 0);
  }
}

void fbm_voice_noise_jump(FbmVoiceNoise* noise, uint32_t stream, uint32_t old_offset,
                          uint32_t new_offset)
{
  noise->stream = stream;
  if (noise->running) {
    const uint32_t unplayed = FBM_TICK_FRAMES - old_offset;
    memmove(noise->queue + unplayed, noise->queue, noise->queued * sizeof(float));
    memcpy(noise->queue, noise->samples + old_offset, unplayed * sizeof(float));
    noise->queued += unplayed;
    render_unchanged(noise, noise->samples + new_offset, FBM_TICK_FRAMES - new_offset);
    noise->needs_restart = true;
  }
}

static void restart(FbmVoiceNoise* noise, FbmSynthShared* shared, const FbmSumSettings* settings)
{
  const uint32_t frames = fbm_min_u32(fbm_synth_frames(shared, FADE_SECONDS), FBM_NOISE_MAX_FADE);
  float old_samples[FBM_NOISE_MAX_FADE];
  for (uint32_t done = 0; done < frames; done += FBM_TICK_FRAMES) {
    render_unchanged(noise, old_samples + done, fbm_min_u32(frames - done, FBM_TICK_FRAMES));
  }
  memcpy(noise->old_samples, old_samples, frames * sizeof(float));
  begin(noise, shared, settings, frames);
}

static void follow_settings(FbmVoiceNoise* noise, const FbmSynthShared* shared,
                            const FbmSumSettings* wanted)
{
  const FbmSumSettings* old = &noise->sum.settings;
  FbmSumSettings settings = *wanted;
  if (++noise->ticks % UPDATE_TICKS != 0) {
    settings = *old;
  } else if (fabs(settings.frequency_hz - old->frequency_hz) <
             MIN_PITCH_CHANGE * old->frequency_hz) {
    settings.frequency_hz = old->frequency_hz;
  }
  // A new H alone is cheap to plan, and an envelope on it must not lag.
  if (fbm_routes_move(&shared->routes, FBM_TARGET_HURST)) {
    settings.fractal.hurst = wanted->fractal.hurst;
  }
  fbm_sum_advance(&noise->sum, &settings);
  render(noise, noise->samples);
}

void fbm_voice_noise_advance(FbmVoiceNoise* noise, FbmSynthShared* shared, double increment,
                             double hurst)
{
  const FbmSumSettings settings = read_settings(shared, increment, hurst);
  if (!noise->needs_restart) {
    follow_settings(noise, shared, &settings);
  } else if (shared->noise_starts_left > 0) {
    restart(noise, shared, &settings);
  } else {
    render_unchanged(noise, noise->samples, FBM_TICK_FRAMES);
  }
}

void fbm_voice_noise_finish(FbmVoiceNoise* noise, float* samples, uint32_t ticks)
{
  memcpy(samples, noise->samples, sizeof(noise->samples));
  for (uint32_t tick = 1; tick < ticks; ++tick) {
    render_unchanged(noise, samples + tick * FBM_TICK_FRAMES, FBM_TICK_FRAMES);
  }
  noise->running = false;
}
