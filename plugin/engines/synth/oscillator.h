// A voice's unison waves and sub-oscillator: their phases, and the band of tables that keeps them
// from aliasing.
//
// Bands change only from tick to tick, by a crossfade. A pitch that outruns that is held back until
// its tables have caught up, so nothing ever passes half the sample rate.
#ifndef FBM_ENGINES_SYNTH_OSCILLATOR_H
#define FBM_ENGINES_SYNTH_OSCILLATOR_H

#include "engines/synth/table_reads.h"

typedef struct {
  double increment; // the note's frequency, in cycles a frame
  double detune_cents;
  FbmWaveMix mix;
} FbmOscillatorTarget;

typedef struct {
  FbmPhase phases[FBM_PHASE_COUNT];
  uint32_t band;
  double top_increment; // the highest at which this tick's tables do not alias
  bool phase_locked;    // the unison waves have never been detuned
  FbmTableReads reads;
} FbmOscillator;

// `rise` is the ratio by which the tables must allow the pitch to go up.

/// Puts the waves at their starting phases.
FBM_REALTIME void fbm_oscillator_reset(FbmOscillator* oscillator);

/// Takes up a target at once.
FBM_REALTIME void fbm_oscillator_seek(FbmOscillator* oscillator, FbmSynthShared* shared,
                                      const FbmOscillatorTarget* target, double rise);

/// Begins a tick, where the last segment's target has been reached.
FBM_REALTIME void fbm_oscillator_advance(FbmOscillator* oscillator, FbmSynthShared* shared,
                                         const FbmOscillatorTarget* reached, double rise);

/// Moves steadily to a target in the next `frames`, after `elapsed` frames of the last segment.
FBM_REALTIME void fbm_oscillator_set_target(FbmOscillator* oscillator, const FbmSynthShared* shared,
                                            const FbmOscillatorTarget* target, uint32_t elapsed,
                                            uint32_t frames);

/// Holds the pitch and the gains as they are at the start of `range`.
FBM_REALTIME void fbm_oscillator_freeze(FbmOscillator* oscillator, FbmFrameRange range);

/// Adds the next frames, as FbmReadKernels.read does.
FBM_REALTIME void fbm_oscillator_render(FbmOscillator* oscillator, FbmIsa isa, float* left,
                                        float* right, FbmFrameRange range);

#endif
