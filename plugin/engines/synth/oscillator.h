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

/// All that rendering needs.
typedef struct {
  FbmPhase phases[FBM_PHASE_COUNT]; // at the segment's start
  FbmReadList list;
} FbmOscillatorOutput;

typedef struct {
  uint32_t band;
  double top_increment; // the highest at which this tick's tables do not alias
  bool phase_locked;    // the unison waves have never been detuned
  FbmTableReads reads;
} FbmOscillator;

// `rise` is the ratio by which the tables must allow the pitch to go up.

/// Puts the waves at their starting phases.
FBM_REALTIME void fbm_oscillator_reset(FbmOscillator* oscillator, FbmOscillatorOutput* output);

/// Takes up a target at once, after `elapsed` frames of the last segment. A segment must follow.
FBM_REALTIME void fbm_oscillator_seek(FbmOscillator* oscillator, FbmOscillatorOutput* output,
                                      FbmSynthShared* shared, const FbmOscillatorTarget* target,
                                      double rise, uint32_t elapsed);

/// Begins a tick, where the last segment's target has been reached.
FBM_REALTIME void fbm_oscillator_advance(FbmOscillator* oscillator, FbmSynthShared* shared,
                                         const FbmOscillatorTarget* reached, double rise);

/// Moves steadily to a target in the next `frames`, after `elapsed` frames of the last segment.
FBM_REALTIME void fbm_oscillator_set_target(FbmOscillator* oscillator, FbmOscillatorOutput* output,
                                            const FbmSynthShared* shared,
                                            const FbmOscillatorTarget* target, uint32_t elapsed,
                                            uint32_t frames);

/// Whether the two channels differ in this tick.
FBM_REALTIME bool fbm_oscillator_is_stereo(const FbmOscillator* oscillator);

/// Copies an output, with its pitch and gains held as they are at the start of `range`.
FBM_REALTIME void fbm_oscillator_freeze(FbmOscillatorOutput* copy,
                                        const FbmOscillatorOutput* output, FbmFrameRange range);

/// Adds the next frames, as FbmReadKernels.read does.
static inline void fbm_oscillator_render(const FbmOscillatorOutput* output, FbmIsa isa, float* left,
                                         float* right, const FbmFrameRange* range)
{
  const FbmReadList* list = &output->list;
  fbm_read_kernels(isa)->read(left, right, list->reads, list->count, list->tables, output->phases,
                              range);
}

#endif
