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

FbmStereoGains fbm_texture_modulation_gains(const FbmModulation* modulation)
{
  if (modulation->pan == 0.0) {
    return (FbmStereoGains){.left = (float)modulation->gain, .right_own = (float)modulation->gain};
  }
  const double angle = modulation->pan * (FBM_PI / 4.0);
  return (FbmStereoGains){.left = (float)(modulation->gain * (cos(angle) - sin(angle))),
                          .right_own = (float)(modulation->gain * (cos(angle) + sin(angle)))};
}
