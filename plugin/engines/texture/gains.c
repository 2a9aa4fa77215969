#include "engines/texture/gains.h"

void fbm_texture_gains_level(FbmTextureGains* gains, const FbmTextureSettings* settings,
                             double loudness_gain)
{
  const double level = fbm_db_to_gain(settings->level_db);
  const double sum = sqrt(1.0 - (double)settings->grains.share) * loudness_gain;
  const double correlation = 1.0 - (double)settings->width;
  gains->sum = (FbmStereoGains){(float)(level * sum), (float)(level * sum * correlation),
                                (float)(level * sum * sqrt(1.0 - correlation * correlation))};
  // Where `loudness` lifts a deep sum above `level`, the ceiling must clear its peaks.
  gains->cloud = (FbmCloudMix){(float)level, (float)(level * FBM_GRAIN_CEILING * fmax(sum, 1.0))};
}

FbmStereoGains fbm_texture_output_gains(const FbmModulation* modulation, double pan)
{
  const double gain = modulation->gain;
  // The motion has the room that is left between the pan and the nearer side.
  const double place = pan + modulation->pan * (1.0 - fabs(pan));
  if (place == 0.0) {
    return (FbmStereoGains){.left = (float)gain, .right_own = (float)gain};
  }
  const double angle = place * (FBM_PI / 4.0);
  return (FbmStereoGains){.left = place < 1.0 ? (float)(gain * (cos(angle) - sin(angle))) : 0.0F,
                          .right_own =
                              place > -1.0 ? (float)(gain * (cos(angle) + sin(angle))) : 0.0F};
}
