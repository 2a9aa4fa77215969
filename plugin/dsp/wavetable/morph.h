// The wavetables that are heard: a crossfade from one bank to the next, while a third is built in
// slices.
//
// While the waves evolve, the banks are keyframes at even steps along the timeline, so what is
// heard depends only on the position, and not on how playback got there.
#ifndef FBM_DSP_WAVETABLE_MORPH_H
#define FBM_DSP_WAVETABLE_MORPH_H

#include "dsp/wavetable/bank.h"

enum {
  FBM_MORPH_BANKS = 3
};

typedef struct {
  double rate_hz;
  FbmWaveSettings settings; // those of the last bank requested, but for `evolved`
  uint64_t stride;          // of `evolved`, in a frame
  FbmPosition evolved;      // at the current tick's end
  int64_t tick;             // the number of the next tick on the timeline
  FbmBank* from;
  FbmBank* to;          // the same as `from` while nothing fades
  FbmBank* next;        // or null
  uint32_t ticks_left;  // until `to` is reached, and `next` is due
  uint32_t next_ticks;  // that the fade to `next` will take
  double fade_step;     // the share that passes to `to` in a tick
  int32_t work_credit;  // negative after a slice that took more than the tick's share
  float rotation[2][2]; // of the island at the tick's end: each channel's share of x and of y
  bool correlated;      // `correlations` is up to date
  // Of `from` with `to`. If just one is the Koch island, the middle index picks its x or its y.
  float correlations[FBM_MAX_WAVES][2][FBM_BAND_COUNT];
  FbmTableMaker* maker;
  FbmBank banks[FBM_MORPH_BANKS];
} FbmMorph;

/// `morph` must be all zeros. Returns false without memory; it must be destroyed even so.
bool fbm_morph_init(FbmMorph* morph, double rate_hz, FbmIsa isa);

void fbm_morph_destroy(FbmMorph* morph);

/// Goes to the tick that starts at `frame`, as if these settings had held since frame 0. Tables
/// that were handed out before are no longer valid. `settings->evolved` is ignored.
FBM_REALTIME void fbm_morph_seek(FbmMorph* morph, const FbmWaveSettings* settings, double evolve_hz,
                                 int64_t frame);

/// Builds the whole of the banks that are heard.
FBM_REALTIME void fbm_morph_build(FbmMorph* morph);

/// Goes to the next tick, and builds for a bounded time. A table stays valid for as long as its
/// bank has a share.
FBM_REALTIME void fbm_morph_advance(FbmMorph* morph, const FbmWaveSettings* settings,
                                    double evolve_hz);

/// Returns the share of `from` at the current tick's end. `to` has the rest.
static inline double fbm_morph_from_share(const FbmMorph* morph)
{
  return morph->ticks_left * morph->fade_step;
}

/// Returns the correlation of a unison wave in `from` with the same one in `to`, in one channel.
FBM_REALTIME float fbm_morph_correlation(FbmMorph* morph, uint32_t unison, uint32_t channel,
                                         uint32_t band);

#endif
