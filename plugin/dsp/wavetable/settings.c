#include "dsp/wavetable/settings.h"

#include "ports/synth.h"

FbmWaveSettings fbm_wave_settings(const float* controls, uint32_t seed)
{
  return (FbmWaveSettings){
      .seed = seed,
      .shape = (FbmShape)controls[FBM_SYNTH_SHAPE],
      .law = (FbmLaw)controls[FBM_SYNTH_LAW],
      .layers = (uint32_t)controls[FBM_SYNTH_LAYERS],
      .fractal = {controls[FBM_SYNTH_HURST], controls[FBM_SYNTH_LACUNARITY],
                  controls[FBM_SYNTH_OCTAVES]},
      .roughness = controls[FBM_SYNTH_ROUGHNESS],
      .bias = controls[FBM_SYNTH_BIAS],
      .radius = controls[FBM_SYNTH_RADIUS],
  };
}

bool fbm_wave_settings_equal(const FbmWaveSettings* a, const FbmWaveSettings* b)
{
  return a->seed == b->seed && a->shape == b->shape && a->law == b->law && a->layers == b->layers &&
         a->fractal.hurst == b->fractal.hurst && a->fractal.lacunarity == b->fractal.lacunarity &&
         a->fractal.octaves == b->fractal.octaves && a->roughness == b->roughness &&
         a->bias == b->bias && a->radius == b->radius && a->evolved.cell == b->evolved.cell &&
         a->evolved.fraction == b->evolved.fraction;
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
