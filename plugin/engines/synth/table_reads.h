// Which tables a voice reads, and how loudly: each unison wave from each bank that is heard, and
// the sub-oscillator's sine.
//
// A read's gains follow the morph and the band, and ramp through a tick. The weights of its
// variants follow the voice's modulation, and ramp through a segment.
#ifndef FBM_ENGINES_SYNTH_TABLE_READS_H
#define FBM_ENGINES_SYNTH_TABLE_READS_H

#include "dsp/wavetable/blend.h"
#include "dsp/wavetable/read_kernels.h"
#include "engines/synth/synth_shared.h"

enum {
  FBM_SUB_PHASE = FBM_MAX_WAVES, // the unison waves' phases come first
  FBM_PHASE_COUNT,

  // Unison waves, times the Koch island's x and y, times four banks after a jump; as many again
  // fading out; and the sub-oscillator.
  FBM_MAX_TABLE_READS = FBM_MAX_WAVES * 2 * 4 * 2 + 1
};

typedef struct {
  FbmTableRead read;
  const FbmBank* bank; // null for the sub-oscillator
  uint8_t wave;
  uint8_t band;
  uint8_t phase;                          // which of the oscillator's it reads at
  float targets[2];                       // the gains at the tick's end
  float weight_targets[FBM_MAX_VARIANTS]; // the weights at the segment's end
} FbmVoiceRead;

/// What a voice's modulation asks of its waves.
typedef struct {
  FbmWaveTimbre timbre;
  float gain; // what the noise leaves them
} FbmWaveMix;

typedef struct {
  FbmWaveMix mix;       // at the segment's end
  uint32_t ramp_frames; // of the weights' ramps; 0 while they are steady
  uint32_t count;
  FbmVoiceRead all[FBM_MAX_TABLE_READS];
} FbmTableReads;

/// Reads nothing until the next advance.
static inline void fbm_table_reads_clear(FbmTableReads* reads, FbmWaveMix mix)
{
  reads->mix = mix;
  reads->ramp_frames = reads->count = 0;
}

/// Begins a tick, in which the reads fade to those of `band`, at an RMS of 1 in each channel less
/// the noise's share. `phase_locked` says that the unison waves have never been detuned.
FBM_REALTIME void fbm_table_reads_advance(FbmTableReads* reads, FbmSynthShared* shared,
                                          uint32_t band, bool phase_locked);

/// Begins a segment of `frames`, after `elapsed` frames of the last one.
FBM_REALTIME void fbm_table_reads_set_mix(FbmTableReads* reads, FbmWaveMix mix, uint32_t elapsed,
                                          uint32_t frames);

/// Holds each read as it is at the start of `range`.
FBM_REALTIME void fbm_table_reads_freeze(FbmTableReads* reads, FbmFrameRange range);

#endif
