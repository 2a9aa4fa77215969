// How a model is played.
#ifndef FBM_DSP_AMBIENCE_SETTINGS_H
#define FBM_DSP_AMBIENCE_SETTINGS_H

/// What shapes the bands' levels through time.
typedef struct {
  float hurst;
  float lacunarity;
  float octaves;
  float motion;
  float speed;
} FbmCascadeSettings;

/// What shapes the spectrum and the stereo image.
typedef struct {
  float colour_db; // an octave
  float pitch;     // as a ratio of frequencies
  float width;
  float lowcut_hz; // 0 is off
} FbmSpectrumSettings;

typedef struct {
  FbmCascadeSettings cascade;
  FbmSpectrumSettings spectrum;
  float intensity;
  float density;
  float bed_gain; // of amplitude, like the next two
  float events_gain;
  float tones_gain;
} FbmAmbienceSettings;

/// Returns the settings that play a model as it was learned.
static inline FbmAmbienceSettings fbm_ambience_as_learned(void)
{
  return (FbmAmbienceSettings){
      .cascade = {.lacunarity = 2.0F, .octaves = 12.0F, .motion = 1.0F, .speed = 1.0F},
      .spectrum = {.pitch = 1.0F, .width = 1.0F},
      .density = 1.0F,
      .bed_gain = 1.0F,
      .events_gain = 1.0F,
      .tones_gain = 1.0F,
  };
}

#endif
