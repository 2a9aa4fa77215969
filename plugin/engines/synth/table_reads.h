// Which tables a voice reads, and how loudly: each unison wave from each bank that is heard, and
// the sub-oscillator's sine.
//
// A wave's gains follow the morph and the band (the mipmap level), and ramp through a tick. The
// weights of its variants (its tables at different H and roughness; see bank.h) follow the voice's
// modulation, and ramp through a segment (a tick or less; see voice.h). Each segment lists both for
// the kernel, where waves that have the same phase, band and pan share one read.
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
  FBM_MAX_VOICE_WAVES = FBM_MAX_WAVES * 2 * 4 * 2 + 1
};

/// One band of one wave, as a voice hears it.
typedef struct {
  const float* table;  // the first variant's
  const FbmBank* bank; // null for the sub-oscillator
  uint32_t generation; // the bank's; after a jump, a wave may fade out while its bank is reassigned
  uint8_t variant_count;
  uint8_t wave;
  uint8_t band;
  uint8_t phase;       // the index of the oscillator's phase accumulator that reads it
  bool shares_read;    // it is read together with an earlier wave
  uint8_t next;        // the next wave of the same read, or 0
  float starts[2];     // the gains into the two channels at the tick's start
  float targets[2];    // and at its end
  FbmLinearRamp level; // those gains are this times `pan`
  FbmLinearRamp pan[2];
  float weight_starts[FBM_MAX_VARIANTS]; // at the segment's start
  float weight_targets[FBM_MAX_VARIANTS];
} FbmVoiceWave;

/// What the kernel reads in one segment.
typedef struct {
  uint32_t count;
  uint32_t table_count;
  FbmTableRead reads[FBM_MAX_VOICE_WAVES];
  FbmWeightedTable tables[FBM_MAX_VOICE_WAVES * FBM_MAX_VARIANTS];
} FbmReadList;

/// What a voice's modulation asks of its waves.
typedef struct {
  FbmWaveTimbre timbre;
  float gain; // lowers the waves as noise is mixed in
} FbmWaveMix;

typedef struct {
  FbmWaveMix mix;       // at the segment's end
  uint32_t ramp_frames; // of the weights' ramps; 0 while they are steady
  uint32_t steady_band; // where it is not 0, the last tick had this band and no gain moved in it
  bool listed;          // the read list is valid until the tick ends or the mix changes
  uint32_t count;
  FbmVoiceWave waves[FBM_MAX_VOICE_WAVES];
} FbmTableReads;

/// Reads nothing until the next advance.
static inline void fbm_table_reads_clear(FbmTableReads* reads, FbmWaveMix mix)
{
  reads->mix = mix;
  reads->ramp_frames = reads->count = 0;
  reads->steady_band = 0;
  reads->listed = false;
}

/// Begins a tick, in which the reads fade to those of `band`, at an RMS of 1 in each channel less
/// the noise's share. `phase_locked` says that the unison waves have never been detuned.
FBM_REALTIME void fbm_table_reads_advance(FbmTableReads* reads, FbmSynthShared* shared,
                                          uint32_t band, bool phase_locked);

/// Holds the gains as they are `in_tick` frames into the tick, until the next advance.
FBM_REALTIME void fbm_table_reads_hold(FbmTableReads* reads, uint32_t in_tick);

/// Begins a segment of `range.count` frames, after `range.in_segment` frames of the last one, and
/// brings the list up to date.
FBM_REALTIME void fbm_table_reads_set_mix(FbmTableReads* reads, FbmWaveMix mix, FbmFrameRange range,
                                          FbmReadList* list);

/// Copies a list, held as it is at the start of `range`.
FBM_REALTIME void fbm_read_list_freeze(FbmReadList* copy, const FbmReadList* list,
                                       FbmFrameRange range);

#endif
