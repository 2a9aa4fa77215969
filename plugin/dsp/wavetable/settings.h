// All that decides the Synth's waveforms, and the laws that its shapes share.
#ifndef FBM_DSP_WAVETABLE_SETTINGS_H
#define FBM_DSP_WAVETABLE_SETTINGS_H

#include "dsp/fractal/octaves.h"
#include "dsp/fractal/position.h"
#include "dsp/random.h"
#include "dsp/simd/isa.h"
#include "dsp/streams.h"

#include <stdbool.h>

enum {
  FBM_MAX_WAVES = 4
};

/// The values of the `shape` port.
typedef enum {
  FBM_SHAPE_MIDPOINT,
  FBM_SHAPE_FBM,
  FBM_SHAPE_TERRAIN,
  FBM_SHAPE_KOCH,
} FbmShape;

/// The values of the `law` port.
typedef enum {
  FBM_LAW_POWER,
  FBM_LAW_TAPER,
} FbmLevelLaw;

typedef struct {
  uint32_t seed;
  FbmShape shape;
  FbmLevelLaw law;
  uint32_t unison_count; // the `layers` port: 1 to FBM_MAX_WAVES
  FbmFractal fractal;
  double roughness;
  double bias;
  double radius;       // in landscape widths
  FbmPosition evolved; // `evolve` times the time: a cell for each new set of displacements

  // What modulation may do to one note. A single cycle ignores these.
  double hurst_span; // H goes from `fractal.hurst` up by this much
  bool with_plain;   // the roughness goes from 0 to 1, and `roughness` is 1
} FbmWaveSettings;

/// One level of subdivision of one wave.
typedef struct {
  const FbmWaveSettings* settings;
  FbmIsa isa;
  uint32_t wave;
  uint32_t index; // from 0, the coarsest
} FbmWaveLevel;

FBM_REALTIME bool fbm_wave_settings_equal(const FbmWaveSettings* a, const FbmWaveSettings* b);

/// Returns how many different waves there are: one for each unison wave, or the island's x and y.
static inline uint32_t fbm_wave_count(const FbmWaveSettings* settings)
{
  return settings->shape == FBM_SHAPE_KOCH ? 2 : settings->unison_count;
}

/// Returns a level's size under the law in force, where each level is `ratio` times finer than the
/// one before. Level 0 has size 1, and a level past `octaves` 0.
FBM_REALTIME double fbm_wave_level_size(const FbmWaveSettings* settings, double ratio,
                                        uint32_t level);

static inline FbmKey fbm_wave_level_key(const FbmWaveLevel* level, FbmPurpose purpose)
{
  return fbm_random_key(level->settings->seed, fbm_random_stream(purpose, level->wave),
                        level->index);
}

/// Returns the Gaussian's part in a displacement, whose mean square is 1 at any bias.
static inline double fbm_wave_spread(const FbmWaveSettings* settings)
{
  return sqrt(1.0 - settings->bias * settings->bias);
}

#endif
