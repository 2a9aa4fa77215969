// A voice's pitch: its note, and the glide, bend, vibrato and drift that move it.
#ifndef FBM_ENGINES_SYNTH_PITCH_H
#define FBM_ENGINES_SYNTH_PITCH_H

#include "dsp/motion/wander.h"
#include "engines/synth/controllers.h"
#include "engines/synth/synth_shared.h"

typedef struct {
  const FbmControllers* controllers;
  FbmSlew note;  // as a MIDI number
  int64_t onset; // the time from which the vibrato's phase counts
  uint32_t drift_stream;
  bool drifting; // `drift` is set up
  FbmWander drift;
} FbmPitch;

/// Starts at `from`, a MIDI number.
FBM_REALTIME void fbm_pitch_start(FbmPitch* pitch, const FbmSynthShared* shared, double from);

/// Glides to a MIDI number, in the time that `glide` sets.
FBM_REALTIME void fbm_pitch_glide(FbmPitch* pitch, const FbmSynthShared* shared, double note);

/// Gives the drift a random stream, under the current seed.
static inline void fbm_pitch_reseed(FbmPitch* pitch, uint32_t stream)
{
  pitch->drift_stream = stream;
  pitch->drifting = false;
}

/// Returns the transposed note as a MIDI number, part of the way through any glide.
static inline double fbm_pitch_note(const FbmPitch* pitch, int64_t time)
{
  return fbm_slew_value(&pitch->note, time) +
         fbm_controller_value(pitch->controllers, FBM_TRANSPOSE, time);
}

/// Returns that with the bend and the channel's tuning.
FBM_REALTIME double fbm_pitch_bent_note(const FbmPitch* pitch, const FbmSynthShared* shared,
                                        int64_t time);

/// Returns the frequency `frames` from now, in cycles a frame, with the routes' semitones added.
FBM_REALTIME double fbm_pitch_increment(FbmPitch* pitch, const FbmSynthShared* shared,
                                        double routed_semitones, uint32_t frames);

#endif
