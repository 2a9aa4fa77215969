// Reads the Synth's controls into the settings that the wavetable code takes.
#ifndef FBM_PORTS_SYNTH_SETTINGS_H
#define FBM_PORTS_SYNTH_SETTINGS_H

#include "dsp/wavetable/settings.h"
#include "ports/synth.h"

/// `controls` holds legal values, by port index. `evolved` is 0, as at frame 0.
static inline FbmWaveSettings fbm_synth_wave_settings(const float* controls, uint32_t seed)
{
  return (FbmWaveSettings){
      .seed = seed,
      .shape = (FbmShape)controls[FBM_SYNTH_SHAPE],
      .law = (FbmLevelLaw)controls[FBM_SYNTH_LAW],
      .unison_count = (uint32_t)controls[FBM_SYNTH_LAYERS],
      .fractal = {controls[FBM_SYNTH_HURST], controls[FBM_SYNTH_LACUNARITY],
                  controls[FBM_SYNTH_OCTAVES]},
      .roughness = controls[FBM_SYNTH_ROUGHNESS],
      .bias = controls[FBM_SYNTH_BIAS],
      .radius = controls[FBM_SYNTH_RADIUS],
  };
}

#endif
