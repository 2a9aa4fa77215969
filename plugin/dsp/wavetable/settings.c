#include "dsp/wavetable/settings.h"

bool fbm_wave_settings_equal(const FbmWaveSettings* a, const FbmWaveSettings* b)
{
  return a->seed == b->seed && a->shape == b->shape && a->law == b->law &&
         a->unison_count == b->unison_count && a->fractal.hurst == b->fractal.hurst &&
         a->fractal.lacunarity == b->fractal.lacunarity &&
         a->fractal.octaves == b->fractal.octaves && a->roughness == b->roughness &&
         a->bias == b->bias && a->radius == b->radius && a->evolved.cell == b->evolved.cell &&
         a->evolved.fraction == b->evolved.fraction && a->hurst_span == b->hurst_span &&
         a->with_plain == b->with_plain;
}

double fbm_wave_level_size(const FbmWaveSettings* settings, double ratio, uint32_t level)
{
  const double octaves = settings->fractal.octaves;
  if (level >= octaves) {
    return 0.0;
  }
  const double size = settings->law == FBM_LAW_TAPER ? pow(1.0 - level / octaves, octaves / 3.3)
                                                     : pow(ratio, -settings->fractal.hurst * level);
  return size * fmin(octaves - level, 1.0);
}
