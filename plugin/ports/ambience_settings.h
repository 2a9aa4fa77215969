// Reads the controls of either Ambience into the settings that its player takes.
#ifndef FBM_PORTS_AMBIENCE_SETTINGS_H
#define FBM_PORTS_AMBIENCE_SETTINGS_H

#include "dsp/ambience/settings.h"
#include "dsp/common.h"
#include "ports/ambience.h"
#include "ports/ambience_surround.h"

/// The controls of ambience_sound.def, counted from the first of them.
typedef enum {
#define PORT(id, ...) FBM_AMBIENCE_SOUND_##id,
#include "ports/ambience_sound.def"
#undef PORT
} FbmAmbienceSoundPort;

/// Returns where those controls begin among a plugin's.
static inline const float* fbm_ambience_sound_controls(const FbmPlugin* plugin,
                                                       const float* controls)
{
  return controls + (plugin == &fbm_ambience_plugin ? (int)FBM_AMBIENCE_HURST
                                                    : (int)FBM_AMBIENCE_SURROUND_HURST);
}

/// The last decibel above the lowest level fades to silence, so that turning a part off makes no
/// step.
static inline float fbm_ambience_part_gain(float db)
{
  return db == 0.0F ? 1.0F : (float)(fbm_db_to_gain((double)db) * fmin((double)db + 60.0, 1.0));
}

static inline FbmAmbienceSettings fbm_ambience_settings(const FbmPlugin* plugin,
                                                        const float* controls)
{
  const float* sound = fbm_ambience_sound_controls(plugin, controls);
  const bool is_stereo = plugin == &fbm_ambience_plugin;
  return (FbmAmbienceSettings){
      .cascade = {sound[FBM_AMBIENCE_SOUND_HURST], sound[FBM_AMBIENCE_SOUND_LACUNARITY],
                  sound[FBM_AMBIENCE_SOUND_OCTAVES], sound[FBM_AMBIENCE_SOUND_MOTION],
                  sound[FBM_AMBIENCE_SOUND_SPEED]},
      .spectrum = {sound[FBM_AMBIENCE_SOUND_COLOUR], exp2f(sound[FBM_AMBIENCE_SOUND_PITCH] / 12.0F),
                   controls[is_stereo ? (int)FBM_AMBIENCE_WIDTH : (int)FBM_AMBIENCE_SURROUND_WIDTH],
                   sound[FBM_AMBIENCE_SOUND_LOWCUT]},
      .intensity = sound[FBM_AMBIENCE_SOUND_INTENSITY],
      .density = sound[FBM_AMBIENCE_SOUND_DENSITY],
      .bed_gain = fbm_ambience_part_gain(sound[FBM_AMBIENCE_SOUND_BED]),
      .events_gain = fbm_ambience_part_gain(sound[FBM_AMBIENCE_SOUND_EVENTS]),
      .tones_gain = fbm_ambience_part_gain(sound[FBM_AMBIENCE_SOUND_TONES]),
  };
}

#endif
