#include "dsp/grains/grain.h"

typedef enum {
  RANDOM_SIZE,
  RANDOM_SCATTER,
  RANDOM_MORE_SCATTER,
  RANDOM_PAN,
  RANDOM_SIGN
} RandomValue;

static double random_size(FbmKey key)
{
  return 1.0 / (1.0 - fbm_random_uniform(key, RANDOM_SIZE) * (1.0 - 1.0 / FBM_GRAIN_MAX_SIZE));
}

double fbm_grain_life(const FbmGrainStats* stats, FbmKey key)
{
  return stats->life * sqrt(random_size(key) / FBM_GRAIN_MEDIAN_SIZE);
}

FbmGrain fbm_grain_make(const FbmGrainStats* stats, FbmKey key, double onset,
                        const FbmModulation* modulation, double gain)
{
  const double size = random_size(key);
  const double stretch = sqrt(size / FBM_GRAIN_MEDIAN_SIZE);
  const double scatter =
      fbm_random_uniform(key, RANDOM_SCATTER) - fbm_random_uniform(key, RANDOM_MORE_SCATTER);
  const double wanted = stats->frequency * fbm_warp_speed(modulation->warp) *
                        exp2(FBM_GRAIN_SCATTER_OCTAVES * scatter) / stretch;
  // Pitches that are too high are mirrored down, so that they do not gather at the top.
  const double top = fmin(FBM_AUDIBLE_HZ / stats->rate_hz, FBM_GRAIN_TOP_FREQUENCY);
  const double frequency = wanted > top ? top * top / wanted : wanted;
  const double life = stats->life * stretch;

  // The last factor gives a grain that fades within a cycle the energy of one that rings.
  const double q = fbm_grain_sharpness(frequency, life);
  const double height = fbm_grain_height(stats, size, modulation->gain, gain) *
                        (fbm_random_bits(key, RANDOM_SIGN) & 1U ? 1.0 : -1.0) *
                        sqrt(1.0 + 1.0 / (q * q));
  const double angle = stats->spread * (2.0 * fbm_random_uniform(key, RANDOM_PAN) - 1.0);
  const uint32_t step = (uint32_t)(frequency * 0x1p32);
  return (FbmGrain){
      .onset = (float)onset,
      .fade_step = (float)(1.0 / life),
      .phase = 0U - (uint32_t)(uint64_t)(onset * step),
      .step = step,
      .gains = {(float)(height * (cos(angle) - sin(angle))),
                (float)(height * (cos(angle) + sin(angle)))},
  };
}
