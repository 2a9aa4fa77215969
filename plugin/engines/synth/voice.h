// One note. It steers its sound in straight legs, each ending at the end of a tick, at a corner of
// an envelope, or at a MIDI event; so where a block ends makes no difference.
#ifndef FBM_ENGINES_SYNTH_VOICE_H
#define FBM_ENGINES_SYNTH_VOICE_H

#include "engines/synth/pitch.h"
#include "engines/synth/sound.h"

typedef struct {
  uint8_t channel;
  uint8_t note;
} FbmKeyId;

/// From the last that may be stolen to the first.
typedef enum {
  FBM_HELD_BY_KEY,
  FBM_HELD_BY_PEDAL,
  FBM_LET_GO,
} FbmHold;

typedef struct {
  FbmKeyId key;
  FbmHold hold;
  double velocity_gain;
  FbmEnvelope amplitude;
  FbmEnvelope brightness; // the filter's envelope
  FbmSlew fade_in;
  FbmPitch pitch;
  double speed;      // in cycles a frame, at the leg's end
  bool audible;      // there
  int64_t leg_start; // the time that the envelopes stand at
  int64_t leg_end;
  FbmSound sound;
  FbmVoiceNoise noise;
} FbmVoice;

typedef struct {
  FbmKeyId key;
  uint8_t velocity;  // 1 to 127
  double glide_from; // a MIDI number
  double from_gain;  // that of the sound that it replaces, for a slow attack to start from
} FbmStrike;

static inline bool fbm_same_key(FbmKeyId a, FbmKeyId b)
{
  return a.channel == b.channel && a.note == b.note;
}

/// Starts a note, with no history. `fade_frames` is how long the sound that it replaces lasts.
FBM_REALTIME void fbm_voice_start(FbmVoice* voice, FbmStage* stage, const FbmStrike* strike,
                                  uint32_t fade_frames);

/// Glides to another key, with the envelopes running on.
FBM_REALTIME void fbm_voice_slur(FbmVoice* voice, const FbmStage* stage, FbmKeyId key);

/// Takes up at once the pitch, waves and noise that the stage defines, and fades them in.
FBM_REALTIME void fbm_voice_locate(FbmVoice* voice, FbmStage* stage, uint32_t fade_frames);

FBM_REALTIME void fbm_voice_release(FbmVoice* voice, const FbmStage* stage);

/// Ends the leg here, since something that steers the voice has changed.
FBM_REALTIME void fbm_voice_interrupt(FbmVoice* voice, const FbmStage* stage);

/// Begins a tick.
FBM_REALTIME void fbm_voice_advance(FbmVoice* voice, FbmStage* stage);

/// Begins a leg, once the last has ended. Returns false instead if the note is over.
FBM_REALTIME bool fbm_voice_steer(FbmVoice* voice, const FbmStage* stage);

/// Returns the gain of its envelope and velocity.
static inline double fbm_voice_gain(const FbmVoice* voice, const FbmStage* stage)
{
  return voice->velocity_gain * fbm_envelope_level(voice->amplitude, &stage->amplitude_shape);
}

#endif
