// One note: its envelopes, controllers and modulation, and the sound that follows from them.
//
// These are worked out once a segment, and voice_dsp.h ramps to them in straight lines. A segment
// ends at the end of a tick, at a corner of an envelope or at a MIDI event, but never because the
// host's block ends; so the block size changes no sample.
#ifndef FBM_ENGINES_SYNTH_VOICE_H
#define FBM_ENGINES_SYNTH_VOICE_H

#include "engines/synth/channels.h"
#include "engines/synth/modulation.h"
#include "engines/synth/noise.h"
#include "engines/synth/pitch.h"
#include "engines/synth/voice_filter.h"

typedef struct {
  uint8_t channel;
  uint8_t note;
} FbmMidiKey;

/// What keeps a voice sounding. Those later in the list are stolen first.
typedef enum {
  FBM_HELD_BY_KEY,
  FBM_HELD_BY_PEDAL,
  FBM_RELEASED,
} FbmHold;

typedef struct {
  // The keyboard keeps these.
  FbmMidiKey key;
  FbmHold hold;
  FbmChannel channel; // its state; frozen once an MPE note's key is up
  double key_pressure;

  double velocity_gain;
  FbmEnvelope amplitude_envelope;
  FbmEnvelope filter_envelope;
  FbmSlew fade_in;
  FbmControllers controllers;
  FbmVoiceModulation modulation;
  FbmPitch pitch;
  FbmVoiceFilter filter;

  int64_t segment_start; // the two envelopes above are as they were at this time
  int64_t segment_end;
  FbmOscillatorTarget oscillator_target; // for the segment's end, as are the next three
  float routed_semitones;
  bool audible; // the envelope is above zero
  bool noisy;   // the noise has a share

  // After a jump, the sound glides from where it was to where the new place has it.
  FbmSlew old_share;
  FbmVoiceTarget old_target;
  FbmOscillatorTarget old_oscillator_target;

  FbmOscillator oscillator;
  FbmVoiceDsp dsp;
  FbmVoiceNoise noise;
} FbmVoice;

typedef struct {
  FbmMidiKey key;
  uint8_t velocity;  // 1 to 127
  double glide_from; // a MIDI note number
  double from_gain;  // of the voice that it replaces; a slow attack starts from there
  const FbmChannel* channel;
  FbmControllerValues controllers;
} FbmNoteOn;

static inline bool fbm_same_key(FbmMidiKey a, FbmMidiKey b)
{
  return a.channel == b.channel && a.note == b.note;
}

/// Starts a note, with no history. `fade_frames` is the fade-out of the voice that it replaces.
FBM_REALTIME void fbm_voice_start(FbmVoice* voice, FbmSynthShared* shared, const FbmNoteOn* note_on,
                                  uint32_t fade_frames);

/// Glides to another key, with the envelopes running on.
FBM_REALTIME void fbm_voice_legato(FbmVoice* voice, const FbmSynthShared* shared, FbmMidiKey key);

/// Takes up at once the pitch, waves and noise that the shared state defines, and fades them in.
FBM_REALTIME void fbm_voice_seek(FbmVoice* voice, FbmSynthShared* shared, uint32_t fade_frames);

/// Glides to what the shared state defines after a jump or a new seed. `old_offset` is how much of
/// the tick had been rendered before it. The tables that the voice reads must still be valid.
FBM_REALTIME void fbm_voice_jump(FbmVoice* voice, const FbmSynthShared* shared,
                                 uint32_t old_offset);

FBM_REALTIME void fbm_voice_release(FbmVoice* voice, const FbmSynthShared* shared);

/// Starts the controllers moving to these values.
FBM_REALTIME void fbm_voice_set_controllers(FbmVoice* voice, const FbmSynthShared* shared,
                                            const FbmControllerValues* values);

/// Ends the segment now, so that a change of note or controller is heard from this frame.
FBM_REALTIME void fbm_voice_end_segment(FbmVoice* voice, const FbmSynthShared* shared);

/// Begins a tick.
FBM_REALTIME void fbm_voice_advance(FbmVoice* voice, FbmSynthShared* shared);

/// Begins a segment, once the last has ended. Returns false instead if the note is over.
FBM_REALTIME bool fbm_voice_plan_segment(FbmVoice* voice, FbmSynthShared* shared);

/// Returns the gain of its envelope and velocity.
static inline double fbm_voice_gain(const FbmVoice* voice, const FbmSynthShared* shared)
{
  return voice->velocity_gain *
         fbm_envelope_level(voice->amplitude_envelope, &shared->amplitude_shape);
}

#endif
