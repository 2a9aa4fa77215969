// The waves in play: a crossfade from one bank to the next, while a third is built in slices.
//
// While the waves evolve, the banks are stills taken at even steps along the timeline, so what is
// heard depends on the position and not on the way there.
#ifndef FBM_DSP_WAVETABLE_MORPH_H
#define FBM_DSP_WAVETABLE_MORPH_H

#include "dsp/wavetable/bank.h"

enum {
  FBM_MORPH_BANKS = 3
};

typedef struct {
  double rate_hz;
  FbmWaveSettings settings; // those of the last bank ordered, but for `evolved`
  uint64_t stride;          // of `evolved`, in a frame
  FbmPosition evolved;      // at the current tick's end
  int64_t tick;             // the number of the next one
  FbmBank* from;
  FbmBank* to;         // the same as `from` while nothing fades
  FbmBank* next;       // or null
  uint32_t ticks_left; // until `to` is reached, and `next` is due
  uint32_t next_ticks; // that the fade to `next` will take
  double fade_step;    // the share that passes to `to` in a tick
  int32_t work_in_hand;
  float turn[2][2]; // of the island at the tick's end: each channel's share of x and of y
  bool compared;    // `likeness` is that of `from` and `to`
  float likeness[FBM_MAX_WAVES][2]
                [FBM_BAND_COUNT]; // the second is with y, if just one is an island
  FbmTableMaker* maker;
  FbmBank banks[FBM_MORPH_BANKS];
} FbmMorph;

/// `morph` must be all zeros. Returns false without memory; it must be destroyed even so.
bool fbm_morph_init(FbmMorph* morph, double rate_hz, FbmIsa isa);

void fbm_morph_destroy(FbmMorph* morph);

/// Goes to the tick that starts at `frame`, as if these settings had held since frame 0. Tables
/// that were handed out before are no longer valid. `settings->evolved` is ignored.
FBM_REALTIME void fbm_morph_locate(FbmMorph* morph, const FbmWaveSettings* settings,
                                   double evolve_hz, int64_t frame);

/// Builds the whole of the banks that are heard.
FBM_REALTIME void fbm_morph_build(FbmMorph* morph);

/// Goes to the next tick, and builds for a bounded time. A table stays valid for as long as its
/// bank has a share.
FBM_REALTIME void fbm_morph_advance(FbmMorph* morph, const FbmWaveSettings* settings,
                                    double evolve_hz);

/// Returns the share of `from` at the current tick's end. `to` has the rest.
static inline double fbm_morph_share_left(const FbmMorph* morph)
{
  return morph->ticks_left * morph->fade_step;
}

/// Returns the correlation of a layer's sound in `from` with its sound in `to`, in one channel.
FBM_REALTIME float fbm_morph_likeness(FbmMorph* morph, uint32_t layer, uint32_t channel,
                                      uint32_t band);

#endif
