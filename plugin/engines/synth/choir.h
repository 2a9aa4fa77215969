// The voices: which of them sound, which one gives way to a new note, and their sum.
#ifndef FBM_ENGINES_SYNTH_CHOIR_H
#define FBM_ENGINES_SYNTH_CHOIR_H

#include "engines/synth/fadeout.h"
#include "engines/synth/voice.h"

enum {
  FBM_MAX_VOICES = 32
};

typedef struct {
  FbmStage* stage;
  uint32_t count;                   // of sounding voices
  FbmVoice* voices[FBM_MAX_VOICES]; // those that sound, oldest first; then the free ones
  FbmFadeout fadeout;
  FbmMixer mixer;
  FbmVoice storage[FBM_MAX_VOICES];
} FbmChoir;

/// `choir` must be all zeros, and the stage must outlive it. Returns false without memory.
bool fbm_choir_init(FbmChoir* choir, FbmStage* stage);

void fbm_choir_destroy(FbmChoir* choir);

/// Falls silent at once.
FBM_REALTIME void fbm_choir_clear(FbmChoir* choir);

/// Starts a note in place of the key's own last one, or of another if no voice is free.
FBM_REALTIME void fbm_choir_strike(FbmChoir* choir, FbmStrike strike);

/// Moves a sounding voice to another key.
FBM_REALTIME void fbm_choir_slur(FbmChoir* choir, FbmVoice* voice, FbmKeyId key);

/// Cuts off all but `most` voices, with a short fade.
FBM_REALTIME void fbm_choir_thin(FbmChoir* choir, uint32_t most);

/// Fades every sound out as it is. The stage may then change at will, before the next call:
FBM_REALTIME void fbm_choir_fade_out(FbmChoir* choir);

/// Fades every voice back in, as the stage now defines it.
FBM_REALTIME void fbm_choir_fade_in(FbmChoir* choir);

/// Begins a tick, after the stage has.
FBM_REALTIME void fbm_choir_advance(FbmChoir* choir);

/// Writes the next frames, all within the tick, and moves the stage's time on.
FBM_REALTIME void fbm_choir_render(FbmChoir* choir, float* const out[2], uint32_t frames);

#endif
