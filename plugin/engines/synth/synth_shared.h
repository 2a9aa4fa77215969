// All that the voices share: the time, the controls, the MIDI controllers and the wavetables.
#ifndef FBM_ENGINES_SYNTH_SYNTH_SHARED_H
#define FBM_ENGINES_SYNTH_SYNTH_SHARED_H

#include "dsp/filters/filter.h"
#include "dsp/noise/plan.h"
#include "dsp/wavetable/morph.h"
#include "engines/engine.h"
#include "engines/synth/channel.h"
#include "engines/synth/envelope.h"
#include "ports/synth_settings.h"

typedef struct {
  double rate_hz;
  FbmIsa isa;
  int64_t time;         // frames since the start; unlike the timeline, it never jumps
  int64_t tick_frame;   // where on the timeline the current tick starts
  uint32_t tick_offset; // frames of that tick that have been rendered
  uint32_t seed;
  float controls[FBM_SYNTH_PORT_COUNT];

  // These follow from the controls.
  FbmEnvelopeShape amplitude_shape;
  FbmEnvelopeShape filter_shape;
  double gain;
  double unison_ratios[FBM_MAX_WAVES]; // each unison wave's pitch over the note's
  double highest_ratio;
  FbmSlew filter_shares[FBM_FILTER_MODES]; // so that one mode fades into the next

  FbmChannel channels[FBM_CHANNEL_COUNT];
  FbmMorph morph;
  FbmSumModel noise_model;
} FbmSynthShared;

/// `shared` must be all zeros. Returns false without memory; it must be destroyed even so.
bool fbm_synth_shared_init(FbmSynthShared* shared, double rate_hz, FbmIsa isa);

void fbm_synth_shared_destroy(FbmSynthShared* shared);

/// Forgets all history, seeks, and builds all the wavetables that are heard.
FBM_REALTIME void fbm_synth_shared_start(FbmSynthShared* shared, const FbmProcessContext* now);

/// Takes at once the state that the seed, the controls and the frame define. The MIDI controllers
/// stay as they are.
FBM_REALTIME void fbm_synth_shared_seek(FbmSynthShared* shared, const FbmProcessContext* now);

/// Goes to the next tick.
FBM_REALTIME void fbm_synth_shared_advance(FbmSynthShared* shared, const FbmProcessContext* now);

static inline double fbm_synth_control(const FbmSynthShared* shared, FbmSynthPort port)
{
  return shared->controls[port];
}

static inline uint32_t fbm_synth_frames(const FbmSynthShared* shared, double seconds)
{
  return (uint32_t)(seconds * shared->rate_hz);
}

#endif
