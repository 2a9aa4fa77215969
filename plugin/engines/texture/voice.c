#include "engines/texture/voice.h"

static FbmStereoGains stereo_gains(const FbmTextureSettings* settings)
{
  const double level = fbm_db_to_gain(settings->level_db);
  const double correlation = 1.0 - (double)settings->width;
  return (FbmStereoGains){(float)level, (float)(level * correlation),
                          (float)(level * sqrt(1.0 - correlation * correlation))};
}

static void seed_lanes(FbmTextureVoice* voice, uint32_t seed)
{
  for (uint32_t lane = 0; lane < 2; ++lane) {
    fbm_sum_lane_init(&voice->lanes[lane], seed, lane);
  }
}

void fbm_texture_voice_locate(FbmTextureVoice* voice, const FbmSumModel* model,
                              const FbmTextureSettings* settings, int64_t frame)
{
  voice->rendered = false;
  voice->settings = *settings;
  voice->old_gains = voice->gains = stereo_gains(settings);
  if (fbm_ultrasonic_is_needed(model->rate_hz)) {
    fbm_ultrasonic_init(&voice->ultrasonic, model->rate_hz);
  }
  fbm_sum_locate(&voice->sum, model, &settings->sum, frame);
  seed_lanes(voice, settings->seed);
}

bool fbm_texture_voice_would_step(const FbmTextureVoice* voice, const FbmTextureSettings* settings)
{
  return settings->seed != voice->settings.seed || settings->sum.basis != voice->settings.sum.basis;
}

void fbm_texture_voice_advance(FbmTextureVoice* voice, const FbmTextureSettings* settings)
{
  voice->rendered = false;
  voice->old_gains = voice->gains;
  if (settings->level_db != voice->settings.level_db || settings->width != voice->settings.width) {
    voice->gains = stereo_gains(settings);
  }
  if (settings->seed != voice->settings.seed) {
    seed_lanes(voice, settings->seed);
  }
  voice->settings = *settings;
  fbm_sum_advance(&voice->sum, &settings->sum);
}

void fbm_texture_voice_render(FbmTextureVoice* voice)
{
  if (voice->rendered) {
    return;
  }
  float* left = voice->samples[0];
  float* right = voice->samples[1];
  fbm_sum_render(&voice->sum, &voice->lanes[0], left);
  if (voice->old_gains.right_own > 0.0F || voice->gains.right_own > 0.0F) {
    fbm_sum_render(&voice->sum, &voice->lanes[1], right);
  }
  fbm_mix_kernels(voice->sum.model->path)->stereo(left, right, &voice->old_gains, &voice->gains);
  if (fbm_ultrasonic_is_needed(voice->sum.model->rate_hz)) {
    fbm_ultrasonic_apply(&voice->ultrasonic, left, right);
  }
  voice->rendered = true;
}
