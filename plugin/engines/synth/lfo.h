// The routes' LFO. All voices share its clock; with `lfo_retrigger` each counts from its own note.
#ifndef FBM_ENGINES_SYNTH_LFO_H
#define FBM_ENGINES_SYNTH_LFO_H

#include "dsp/modulation/lfo_shape.h"
#include "engines/engine.h"

enum {
  FBM_SHORT_SEGMENT_FRAMES = 16
};

/// Phases count in 2^-64 of a cycle. All zeros is an LFO that has not run yet.
typedef struct {
  FbmLfoShape shape;
  bool retrigger;
  double edge; // the share of a cycle that a step of the saw or the square takes
  double sample_rate_hz;
  uint64_t increment;      // in a frame
  int64_t time;            // of the two phases, in frames since the start
  uint64_t running_phase;  // never jumps; a retriggered voice counts from where it was
  uint64_t timeline_phase; // follows the frame, or with `lfo_sync` the beat
} FbmLfo;

/// Begins a tick at `time`. With `jumped` it takes the phase that the timeline defines.
FBM_REALTIME void fbm_lfo_advance(FbmLfo* lfo, const FbmProcessContext* now, int64_t time,
                                  bool jumped);

/// Returns the running phase at `time`. A note keeps it from its start, and passes it as `origin`.
static inline uint64_t fbm_lfo_origin(const FbmLfo* lfo, int64_t time)
{
  return lfo->running_phase + lfo->increment * (uint64_t)(time - lfo->time);
}

/// Returns a voice's value, from -1 to 1.
FBM_REALTIME double fbm_lfo_value(const FbmLfo* lfo, uint64_t origin, int64_t time);

/// Returns how long a segment may be, from `time`, to follow it closely: a power of two from
/// FBM_SHORT_SEGMENT_FRAMES to a tick.
FBM_REALTIME uint32_t fbm_lfo_segment_frames(const FbmLfo* lfo, uint64_t origin, int64_t time);

#endif
