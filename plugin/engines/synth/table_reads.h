// Which tables a voice reads, and how loudly: each unison wave, from both banks of the morph.
#ifndef FBM_ENGINES_SYNTH_TABLE_READS_H
#define FBM_ENGINES_SYNTH_TABLE_READS_H

#include "dsp/wavetable/voice_kernels.h"
#include "engines/synth/synth_shared.h"

enum {
  // Unison waves, times the Koch island's x and y, times two banks; and as many again fading out.
  FBM_MAX_TABLE_READS = FBM_MAX_WAVES * 2 * 2 * 2
};

typedef struct {
  FbmTableRead read;
  uint32_t unison;
  float targets[2]; // the gains at the tick's end
} FbmUnisonRead;

typedef struct {
  uint32_t count;
  FbmUnisonRead all[FBM_MAX_TABLE_READS];
} FbmTableReads;

/// Begins a tick, in which the reads fade to those of `band`, at an RMS of 1 in each channel less
/// the noise's share. `phase_locked` says that the unison waves have never been detuned.
FBM_REALTIME void fbm_table_reads_advance(FbmTableReads* reads, FbmSynthShared* shared,
                                          uint32_t band, bool phase_locked);

/// Holds each read at its gains after `frames` of the tick.
FBM_REALTIME void fbm_table_reads_freeze(FbmTableReads* reads, uint32_t frames);

#endif
