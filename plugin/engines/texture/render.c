// Renders the tick that a voice has reached: the sum, the grains, the filters, and then the gusts.
#include "engines/texture/voice.h"

#include <string.h>

static void render_sum(FbmTextureVoice* voice, float* left, float* right)
{
  const FbmStereoGains* from = &voice->old_gains.lanes;
  const FbmStereoGains* to = &voice->gains.lanes;
  if (from->left == 0.0F && to->left == 0.0F) {
    memset(voice->samples, 0, sizeof(voice->samples));
    return;
  }
  fbm_sum_render(&voice->sum, &voice->lanes[0], left);
  if (from->right_own > 0.0F || to->right_own > 0.0F) {
    fbm_sum_render(&voice->sum, &voice->lanes[1], right);
  }
  fbm_mix_kernels(voice->sum.model->isa)->stereo(left, right, from, to);
}

static void add_grains(FbmTextureVoice* voice)
{
  const FbmIsa isa = voice->sum.model->isa;
  _Alignas(32) float cloud[2][FBM_TICK_FRAMES] = {{0}};
  fbm_cloud_render(&voice->cloud, isa, cloud[0], cloud[1]);
  for (uint32_t c = 0; c < 2; ++c) {
    fbm_grain_kernels(isa)->join(voice->samples[c], cloud[c], voice->old_gains.cloud,
                                 voice->gains.cloud);
  }
}

static bool is_swayed(const FbmStereoGains* gains)
{
  return gains->left != 1.0F || gains->right_own != 1.0F;
}

void fbm_texture_voice_draw(FbmTextureVoice* voice)
{
  const FbmSumModel* model = voice->sum.model;
  float* left = voice->samples[0];
  float* right = voice->samples[1];
  render_sum(voice, left, right);
  if (fbm_ultrasonic_is_needed(model->rate_hz)) {
    fbm_ultrasonic_apply(&voice->ultrasonic, left, right);
  }
  if (voice->cloud.count > 0) {
    add_grains(voice); // only now, since a filter's ringing would pass the ceiling
  }
  fbm_filters_apply(&voice->filters, left, right);
  if (is_swayed(&voice->old_gains.sway) || is_swayed(&voice->gains.sway)) {
    fbm_mix_kernels(model->isa)->stereo(left, right, &voice->old_gains.sway, &voice->gains.sway);
  }
  voice->rendered = true;
}
