// A voice's layers: their phases, and the band of tables that keeps them from aliasing.
//
// Bands change only from tick to tick, by a crossfade. A pitch that outruns that is held back until
// its tables have caught up, so nothing ever passes half the sample rate.
#ifndef FBM_ENGINES_SYNTH_OSCILLATOR_H
#define FBM_ENGINES_SYNTH_OSCILLATOR_H

#include "engines/synth/taps.h"

typedef struct {
  FbmSweep sweeps[FBM_MAX_WAVES];
  uint32_t band;
  double top_speed; // of any layer, in this tick
  bool in_step;     // the layers have never been detuned
  FbmTaps taps;
} FbmOscillator;

// Speeds are the note's, in cycles a frame.

/// Puts the layers at their starting phases.
FBM_REALTIME void fbm_oscillator_reset(FbmOscillator* oscillator);

/// Takes up a speed at once, with tables that allow it to rise by the ratio `rise`.
FBM_REALTIME void fbm_oscillator_locate(FbmOscillator* oscillator, FbmStage* stage, double speed,
                                        double rise);

/// Begins a tick, by whose end the tables allow this speed.
FBM_REALTIME void fbm_oscillator_advance(FbmOscillator* oscillator, FbmStage* stage, double speed);

/// Moves steadily to a speed in the next `frames`.
FBM_REALTIME void fbm_oscillator_aim(FbmOscillator* oscillator, const FbmStage* stage, double speed,
                                     uint32_t frames);

/// Holds the pitch and the gains as they are after `frames` of the tick.
FBM_REALTIME void fbm_oscillator_freeze(FbmOscillator* oscillator, uint32_t frames);

/// Adds the next frames, from `first` in the tick, as FbmVoiceKernels.read does.
FBM_REALTIME void fbm_oscillator_render(FbmOscillator* oscillator, FbmIsa isa, float* left,
                                        float* right, uint32_t first, uint32_t frames);

#endif
