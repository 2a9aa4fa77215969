// One period of a wave, rendered one level of subdivision at a time: so it can be made in slices,
// or shown as it grows.
#ifndef FBM_DSP_WAVETABLE_CYCLE_H
#define FBM_DSP_WAVETABLE_CYCLE_H

#include "dsp/wavetable/koch.h"
#include "dsp/wavetable/rows.h"
#include "dsp/wavetable/terrain.h"

typedef struct {
  float samples[FBM_CYCLE_POINTS];
  FbmWaveSettings settings;
  FbmIsa isa;
  uint32_t wave;
  uint32_t levels_rendered;
  uint32_t level_count;
  union {
    FbmLandPoint orbit[FBM_CYCLE_POINTS];
    FbmKochOutline outline;
  };
} FbmCycle;

/// Returns how many levels are rendered: those of `octaves` that a cycle can resolve. The Koch
/// island counts as one.
FBM_REALTIME uint32_t fbm_cycle_level_count(const FbmWaveSettings* settings);

/// Starts from a flat line. `wave` is below fbm_wave_count().
FBM_REALTIME void fbm_cycle_begin(FbmCycle* cycle, const FbmWaveSettings* settings, uint32_t wave,
                                  FbmIsa isa);

/// Adds the next level to `samples`, at its true size. Returns false if there was none left.
FBM_REALTIME bool fbm_cycle_add_level(FbmCycle* cycle);

/// Takes out the mean, scales to an RMS of 1, and blends with the plain wave by `roughness`.
/// Returns the RMS that it had before.
FBM_REALTIME float fbm_cycle_finish(FbmCycle* cycle);

#endif
