// Renders the tick that a voice has reached. The signal path is the last function.
#include "engines/texture/voice.h"

#include <string.h>

static void render_sum(FbmTextureVoice* voice, float* left, float* right)
{
  const FbmStereoGains* from = &voice->old_gains.sum;
  const FbmStereoGains* to = &voice->gains.sum;
  if (from->left == 0.0F && to->left == 0.0F) {
    memset(left, 0, FBM_TICK_FRAMES * sizeof(float));
    memset(right, 0, FBM_TICK_FRAMES * sizeof(float));
    return;
  }
  fbm_sum_render(&voice->sum, &voice->channels[0], left);
  if (from->right_own > 0.0F || to->right_own > 0.0F) {
    fbm_sum_render(&voice->sum, &voice->channels[1], right);
  }
  fbm_mix_kernels(voice->sum.model->isa)->stereo(left, right, from, to);
}

static void add_grains(const FbmTextureVoice* voice, float* left, float* right)
{
  const FbmIsa isa = voice->sum.model->isa;
  FBM_ALIGNED float cloud[2][FBM_TICK_FRAMES] = {{0}};
  fbm_cloud_render(&voice->cloud, isa, cloud[0], cloud[1]);
  fbm_grain_kernels(isa)->add_cloud(left, cloud[0], voice->old_gains.cloud, voice->gains.cloud);
  fbm_grain_kernels(isa)->add_cloud(right, cloud[1], voice->old_gains.cloud, voice->gains.cloud);
}

static bool is_unity(const FbmStereoGains* gains)
{
  return gains->left == 1.0F && gains->right_own == 1.0F;
}

// Grains come after the ultrasonic filter, whose ringing would lift their peaks over the ceiling.
// Gusts come last, so that they are neither delayed by the filters nor clipped at that ceiling.
void fbm_texture_voice_render(FbmTextureVoice* voice, float* left, float* right)
{
  const FbmSumModel* model = voice->sum.model;
  render_sum(voice, left, right);
  fbm_sum_remove_ultrasound(&voice->sum, &voice->ultrasonic[0], left);
  fbm_sum_remove_ultrasound(&voice->sum, &voice->ultrasonic[1], right);
  if (voice->cloud.count > 0) {
    add_grains(voice, left, right);
  }
  if (fbm_band_is_on(&voice->band.now)) {
    fbm_band_apply(&voice->band, model->isa, left, right);
  }
  fbm_filters_apply(&voice->filters, left, right);
  if (!is_unity(&voice->old_gains.output) || !is_unity(&voice->gains.output)) {
    fbm_mix_kernels(model->isa)
        ->stereo(left, right, &voice->old_gains.output, &voice->gains.output);
  }
}
