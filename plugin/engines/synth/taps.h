// Which tables a voice reads, and how loudly: its layers, from both banks of the morph.
#ifndef FBM_ENGINES_SYNTH_TAPS_H
#define FBM_ENGINES_SYNTH_TAPS_H

#include "dsp/wavetable/voice_kernels.h"
#include "engines/synth/stage.h"

enum {
  // Layers, by the island's two waves, by two banks; and as many again that are fading out.
  FBM_MAX_TAPS = FBM_MAX_WAVES * 2 * 2 * 2
};

typedef struct {
  FbmTap tap;
  uint32_t layer;
  float targets[2]; // the gains at the tick's end
} FbmLayerTap;

typedef struct {
  uint32_t count;
  FbmLayerTap all[FBM_MAX_TAPS];
} FbmTaps;

/// Begins a tick, in which the taps fade to those of `band`, at an RMS of 1 in each channel less
/// the noise's share. `in_step` says that the layers still stand at their starting phases.
FBM_REALTIME void fbm_taps_aim(FbmTaps* taps, FbmStage* stage, uint32_t band, bool in_step);

/// Holds each tap at its gains after `frames` of the tick.
FBM_REALTIME void fbm_taps_freeze(FbmTaps* taps, uint32_t frames);

#endif
