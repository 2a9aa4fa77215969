#include "engines/synth/noise.h"

#include "dsp/wavetable/voice_kernels.h"

// The range of Texture's `frequency`, over which the sum holds its level.
#define LOWEST_HZ 1.0
#define HIGHEST_HZ 10000.0

// Planning a sum is dear. Noise has no pitch fine enough to show a smaller move than this, and the
// voices take turns to follow the controls.
#define LEAST_MOVE 0.01
#define TICKS_A_TURN 5U

static FbmSumSettings read_settings(const FbmStage* stage, double speed)
{
  return (FbmSumSettings){
      .basis = FBM_BASIS_SMOOTH,
      .fractal = fbm_wave_settings(stage->controls, stage->seed).fractal,
      .frequency_hz = fbm_clamp(speed * stage->rate_hz, LOWEST_HZ, HIGHEST_HZ),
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

static void begin(FbmVoiceNoise* noise, const FbmStage* stage, const FbmSumSettings* settings)
{
  if (fbm_ultrasonic_is_needed(stage->rate_hz)) {
    fbm_ultrasonic_init(&noise->ultrasonic, stage->rate_hz);
  }
  noise->ticks = (uint32_t)fbm_random_bits(0, noise->stream) % TICKS_A_TURN;
  fbm_sum_lane_init(&noise->lane, stage->seed, noise->stream);
  fbm_sum_locate(&noise->sum, &stage->noise_model, settings, stage->tick_frame);
}

static void follow(FbmVoiceNoise* noise, FbmSumSettings settings)
{
  const FbmSumSettings* old = &noise->sum.settings;
  if (++noise->ticks % TICKS_A_TURN != 0) {
    settings = *old;
  } else if (fabs(settings.frequency_hz - old->frequency_hz) < LEAST_MOVE * old->frequency_hz) {
    settings.frequency_hz = old->frequency_hz;
  }
  fbm_sum_advance(&noise->sum, &settings);
}

void fbm_voice_noise_locate(FbmVoiceNoise* noise, const FbmStage* stage, uint32_t stream,
                            double speed)
{
  noise->stream = stream;
  noise->sounding = false;
  noise->gain = sqrtf(stage->controls[FBM_SYNTH_NOISE]);
  fbm_voice_noise_advance(noise, stage, speed);
}

void fbm_voice_noise_advance(FbmVoiceNoise* noise, const FbmStage* stage, double speed)
{
  const float gain = sqrtf(stage->controls[FBM_SYNTH_NOISE]);
  const bool was_sounding = noise->sounding;
  noise->sounding = gain > 0.0F || noise->gain > 0.0F;
  if (!noise->sounding) {
    return;
  }
  const FbmSumSettings settings = read_settings(stage, speed);
  if (was_sounding) {
    follow(noise, settings);
  } else {
    begin(noise, stage, &settings);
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
