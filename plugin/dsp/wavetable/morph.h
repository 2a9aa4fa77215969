// The wavetables that are heard: a crossfade from one bank to the next, while a third is built in
// slices.
//
// While the waves evolve, the banks are keyframes at even steps along the timeline, so what is
// heard depends only on the position, and not on how playback got there.
//
// A jump needs up to three new banks, which take too long to build in one block:
//
//   jump                         up to 100 ms later   10 ms later
//    | the old banks are held     | handover           | as if it had played all along
//    | the new ones are built     | both are heard     |
#ifndef FBM_DSP_WAVETABLE_MORPH_H
#define FBM_DSP_WAVETABLE_MORPH_H

#include "dsp/wavetable/bank_fade.h"

enum {
  FBM_MORPH_BANKS = 5,
  FBM_MORPH_BUILD_FRAMES = FBM_TICK_FRAMES / 2, // the time between two slices of building
};

/// What the controls ask of the waves. `settings.evolved` is ignored.
typedef struct {
  FbmWaveSettings settings;
  double evolve_hz;
} FbmMorphTarget;

typedef struct {
  double rate_hz;
  FbmWaveSettings settings; // those of the last bank requested, but for `evolved`
  uint64_t stride;          // of `evolved`, in a frame
  FbmPosition evolved;      // at the current tick's end
  int64_t tick;             // the number of the next tick on the timeline
  FbmBankFade fade;
  FbmBank* next;       // or null
  uint32_t ticks_left; // until the fade ends, and `next` is due
  uint32_t next_ticks; // that the fade to `next` will take
  double fade_step;    // the share that passes to `fade.to` in a tick

  // After a jump, all of the above stands at the tick in which the handover will start.
  FbmBankFade held;        // what was heard before the jump; its banks are null once it is over
  double held_share;       // at the current tick's end; `fade` has the rest
  uint32_t wait_ticks;     // until the handover
  uint32_t idle_ticks;     // the first of those, in which nothing is built
  uint32_t handover_ticks; // left of it, after the current one
  bool jump_pending;       // another jump came during the handover, and waits for its end
  int64_t pending_frame;   // where the current tick starts, after that jump

  double work_ahead; // of the even pace of building
  FbmTableMaker* maker;
  FbmBank banks[FBM_MORPH_BANKS];
} FbmMorph;

/// `morph` must be all zeros. Returns false without memory; it must be destroyed even so.
bool fbm_morph_init(FbmMorph* morph, double rate_hz, FbmIsa isa);

void fbm_morph_destroy(FbmMorph* morph);

/// Goes at once to the tick that starts at `frame`, as if this target had held since frame 0, and
/// builds all that is needed. Tables that were handed out before are no longer valid.
FBM_REALTIME void fbm_morph_seek(FbmMorph* morph, const FbmMorphTarget* target, int64_t frame);

/// Gets to the same state within 120 ms, with no burst of work. A seek must have come before.
FBM_REALTIME void fbm_morph_jump(FbmMorph* morph, const FbmMorphTarget* target, int64_t frame);

/// Goes to the next tick. A table stays valid for as long as its bank has a share.
FBM_REALTIME void fbm_morph_advance(FbmMorph* morph, const FbmMorphTarget* target);

/// Whether one bank is heard, unmoving, and no other is due.
static inline bool fbm_morph_is_steady(const FbmMorph* morph)
{
  return morph->stride == 0 && !morph->next && !morph->held.to &&
         morph->fade.from == morph->fade.to;
}

static inline bool fbm_morph_is_building(const FbmMorph* morph)
{
  return (morph->next && !fbm_bank_is_built(morph->next)) || !fbm_bank_is_built(morph->fade.to) ||
         !fbm_bank_is_built(morph->fade.from);
}

/// Builds just enough for every bank to be ready in time. Call it every FBM_MORPH_BUILD_FRAMES.
FBM_REALTIME void fbm_morph_build(FbmMorph* morph);

#endif
