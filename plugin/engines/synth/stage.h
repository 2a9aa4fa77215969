// All that the voices share: the time, the controls, the MIDI controllers and the waves.
#ifndef FBM_ENGINES_SYNTH_STAGE_H
#define FBM_ENGINES_SYNTH_STAGE_H

#include "dsp/filters/filter.h"
#include "dsp/noise/plan.h"
#include "dsp/wavetable/morph.h"
#include "engines/engine.h"
#include "engines/synth/channel.h"
#include "engines/synth/envelope.h"
#include "ports/synth.h"

typedef struct {
  double rate_hz;
  FbmIsa isa;
  int64_t time;       // frames since the start; unlike the timeline, it never jumps
  int64_t tick_frame; // where on the timeline the current tick starts
  uint32_t played;    // frames of that tick
  uint32_t seed;
  float controls[FBM_SYNTH_PORT_COUNT];

  // These follow from the controls.
  FbmEnvelopeShape amplitude_shape;
  FbmEnvelopeShape filter_shape;
  double gain;
  double layer_ratios[FBM_MAX_WAVES]; // of their pitches to the note's
  double highest_ratio;
  FbmSlew filter_shares[FBM_FILTER_MODES]; // so that one mode fades into the next

  FbmChannel channels[FBM_CHANNEL_COUNT];
  FbmMorph morph;
  FbmSumModel noise_model;
} FbmStage;

/// `stage` must be all zeros. Returns false without memory; it must be destroyed even so.
bool fbm_stage_init(FbmStage* stage, double rate_hz, FbmIsa isa);

void fbm_stage_destroy(FbmStage* stage);

/// Forgets all history, locates, and builds the waves whole.
FBM_REALTIME void fbm_stage_start(FbmStage* stage, const FbmProcessContext* now);

/// Takes at once the state that the moment defines. The MIDI controllers stay as they are.
FBM_REALTIME void fbm_stage_locate(FbmStage* stage, const FbmProcessContext* now);

/// Goes to the next tick.
FBM_REALTIME void fbm_stage_advance(FbmStage* stage, const FbmProcessContext* now);

static inline double fbm_stage_control(const FbmStage* stage, FbmSynthPort port)
{
  return stage->controls[port];
}

static inline uint32_t fbm_stage_frames(const FbmStage* stage, double seconds)
{
  return (uint32_t)(seconds * stage->rate_hz);
}

#endif
