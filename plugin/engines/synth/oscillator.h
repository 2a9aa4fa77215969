// A voice's unison waves: their phases, and the band of tables that keeps them from aliasing.
//
// Bands change only from tick to tick, by a crossfade. A pitch that outruns that is held back until
// its tables have caught up, so nothing ever passes half the sample rate.
#ifndef FBM_ENGINES_SYNTH_OSCILLATOR_H
#define FBM_ENGINES_SYNTH_OSCILLATOR_H

#include "engines/synth/table_reads.h"

typedef struct {
  FbmPhase phases[FBM_MAX_WAVES];
  uint32_t band;
  double top_increment; // the highest at which this tick's tables do not alias
  bool phase_locked;    // the unison waves have never been detuned
  FbmTableReads reads;
} FbmOscillator;

// An increment is the note's frequency, in cycles a frame.

/// Puts the unison waves at their starting phases.
FBM_REALTIME void fbm_oscillator_reset(FbmOscillator* oscillator);

/// Takes up an increment at once, with tables that allow it to rise by the ratio `rise`.
FBM_REALTIME void fbm_oscillator_seek(FbmOscillator* oscillator, FbmSynthShared* shared,
                                      double increment, double rise);

/// Begins a tick, by whose end the tables allow this increment.
FBM_REALTIME void fbm_oscillator_advance(FbmOscillator* oscillator, FbmSynthShared* shared,
                                         double increment);

/// Moves steadily to an increment in the next `frames`.
FBM_REALTIME void fbm_oscillator_set_target(FbmOscillator* oscillator, const FbmSynthShared* shared,
                                            double increment, uint32_t frames);

/// Holds the pitch and the gains as they are after `frames` of the tick.
FBM_REALTIME void fbm_oscillator_freeze(FbmOscillator* oscillator, uint32_t frames);

/// Adds the next frames, from `first` in the tick, as FbmVoiceKernels.read does.
FBM_REALTIME void fbm_oscillator_render(FbmOscillator* oscillator, FbmIsa isa, float* left,
                                        float* right, uint32_t first, uint32_t frames);

#endif
