// Reads Texture's controls into the settings that the signal code takes.
#ifndef FBM_PORTS_TEXTURE_SETTINGS_H
#define FBM_PORTS_TEXTURE_SETTINGS_H

#include "dsp/texture/settings.h"
#include "ports/texture.h"

/// `controls` holds legal values, by port index.
static inline FbmTextureSettings fbm_texture_settings(const float* controls, uint32_t seed)
{
  return (FbmTextureSettings){
      .seed = seed,
      .sum = {.basis = (FbmBasisId)controls[FBM_TEXTURE_BASIS],
              .fractal = {controls[FBM_TEXTURE_HURST], controls[FBM_TEXTURE_LACUNARITY],
                          controls[FBM_TEXTURE_OCTAVES]},
              .frequency_hz = controls[FBM_TEXTURE_FREQUENCY],
              .focus = controls[FBM_TEXTURE_FOCUS],
              .weighted = controls[FBM_TEXTURE_LEVEL_MODE] > 0.0F},
      .level_db = controls[FBM_TEXTURE_LEVEL],
      .width = controls[FBM_TEXTURE_WIDTH],
      .pan = controls[FBM_TEXTURE_PAN],
      .grains = {.share = controls[FBM_TEXTURE_GRAINS],
                 .rate_hz = controls[FBM_TEXTURE_GRAIN_RATE],
                 .frequency_hz = controls[FBM_TEXTURE_GRAIN_FREQUENCY],
                 .decay_ms = controls[FBM_TEXTURE_GRAIN_DECAY]},
      .motion = {.rate_hz = controls[FBM_TEXTURE_MOTION_RATE],
                 .hurst = controls[FBM_TEXTURE_MOTION_HURST],
                 .swell = controls[FBM_TEXTURE_SWELL],
                 .swell_variation = controls[FBM_TEXTURE_SWELL_VARIATION],
                 .warp = controls[FBM_TEXTURE_WARP],
                 .level = controls[FBM_TEXTURE_MOTION_LEVEL],
                 .colour = controls[FBM_TEXTURE_MOTION_COLOUR],
                 .cutoff = controls[FBM_TEXTURE_MOTION_CUTOFF],
                 .pan = controls[FBM_TEXTURE_MOTION_PAN]},
      .band = {.low_hz = controls[FBM_TEXTURE_BAND_LOW],
               .high_hz = controls[FBM_TEXTURE_BAND_HIGH],
               .notch_hz = controls[FBM_TEXTURE_NOTCH],
               .notch_octaves = controls[FBM_TEXTURE_NOTCH_WIDTH]},
      .filter = {.mode = (FbmFilterMode)controls[FBM_TEXTURE_FILTER],
                 .cutoff_hz = controls[FBM_TEXTURE_CUTOFF],
                 .resonance = controls[FBM_TEXTURE_RESONANCE],
                 .mix = controls[FBM_TEXTURE_FILTER_MIX],
                 .lowcut_hz = controls[FBM_TEXTURE_LOWCUT],
                 .input_hurst = controls[FBM_TEXTURE_HURST]},
  };
}

#endif
