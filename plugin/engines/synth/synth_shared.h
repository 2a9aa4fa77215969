// All that the voices share: the time, the controls, the routes and the wavetables.
#ifndef FBM_ENGINES_SYNTH_SYNTH_SHARED_H
#define FBM_ENGINES_SYNTH_SYNTH_SHARED_H

#include "dsp/filters/filter.h"
#include "dsp/modulation/envelope.h"
#include "dsp/modulation/voice_curve.h"
#include "dsp/noise/plan.h"
#include "dsp/wavetable/morph.h"
#include "engines/synth/lfo.h"
#include "engines/synth/slew.h"
#include "ports/synth_routes.h"

enum {
  FBM_SINE_BAND = 1,
  FBM_SINE_TABLE_SIZE = 128 + FBM_TABLE_GUARD,
};

/// One of the eight routes. When its source, via or target changes, the old route fades out and
/// then the new one fades in.
typedef struct {
  FbmRoute route;
  float gain;
} FbmRouteSlot;

typedef struct {
  double rate_hz;
  FbmIsa isa;
  int64_t time;         // frames since the start; unlike the timeline, it never jumps
  int64_t tick_frame;   // where on the timeline the current tick starts
  uint32_t tick_offset; // frames of that tick that have been rendered
  uint32_t seed;
  float controls[FBM_SYNTH_PORT_COUNT];
  const float* targets;       // the controls before smoothing, which a new note uses
  uint32_t noise_starts_left; // in this tick

  // These follow from the controls.
  FbmEnvelopeShape amplitude_shape;
  FbmEnvelopeShape filter_shape;
  FbmEnvelopeShape modulation_shape;
  double gain;
  double unison_positions[FBM_MAX_WAVES];  // from -1 to 1, of the detuning
  double highest_ratio;                    // of a unison wave's pitch to its note's
  FbmSlew filter_shares[FBM_FILTER_MODES]; // so that one mode fades into the next
  FbmSlew steep_share;                     // of the 24 dB filter
  FbmSlew drive_share;                     // of the oversampled path, which delays a little
  FbmRouteSlot slots[FBM_MAX_ROUTES];
  bool routes_fading;
  FbmRoutes routes;
  FbmLfo lfo;
  FbmVoiceCurve curves[FBM_VOICE_CURVES];
  FbmMorphTarget waves;
  bool waves_steady; // this tick has the same controls as the last, and one unmoving bank

  float sine_table[FBM_SINE_TABLE_SIZE]; // for `sub`
  FbmMorph morph;
  FbmSumModel noise_model;
} FbmSynthShared;

/// `shared` must be all zeros. Returns false without memory; it must be destroyed even so.
bool fbm_synth_shared_init(FbmSynthShared* shared, double rate_hz, FbmIsa isa);

void fbm_synth_shared_destroy(FbmSynthShared* shared);

/// Forgets all history, and takes the state that the seed, the controls and the frame define.
FBM_REALTIME void fbm_synth_shared_start(FbmSynthShared* shared, const FbmProcessContext* now);

/// Seeks after a jump on the timeline. In live play the new wavetables are built over the next
/// ticks. If the host freewheels they are built at once, and earlier table pointers become invalid.
FBM_REALTIME void fbm_synth_shared_jump(FbmSynthShared* shared, const FbmProcessContext* now);

/// Goes to the next tick.
FBM_REALTIME void fbm_synth_shared_advance(FbmSynthShared* shared, const FbmProcessContext* now);

/// Reads the envelopes' times from the unsmoothed controls, so that a note gets the values that the
/// host has set at this frame. The sustain levels stay smoothed.
FBM_REALTIME void fbm_synth_shared_read_envelopes(FbmSynthShared* shared);

static inline double fbm_synth_control(const FbmSynthShared* shared, FbmSynthPort port)
{
  return shared->controls[port];
}

/// Returns a control plus what the routes add to it, within the control's range.
static inline double fbm_synth_modulated(const FbmSynthShared* shared, FbmSynthPort port,
                                         double offset)
{
  const FbmPort* range = &fbm_synth_plugin.ports[port];
  return fbm_clamp(fbm_synth_control(shared, port) + offset, range->min, range->max);
}

static inline uint32_t fbm_synth_frames(const FbmSynthShared* shared, double seconds)
{
  return (uint32_t)(seconds * shared->rate_hz);
}

#endif
