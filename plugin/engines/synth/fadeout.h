// The fade-outs of voices that were stolen. Each is a frozen copy that plays on
// for 8 ms, so its voice is free at once, and any number may be taken in quick succession without a
// click.
#ifndef FBM_ENGINES_SYNTH_FADEOUT_H
#define FBM_ENGINES_SYNTH_FADEOUT_H

#include "engines/synth/noise.h"
#include "engines/synth/voice_dsp.h"

enum {
  FBM_MAX_FADING = 64
};

typedef struct {
  uint32_t done; // frames of its fade
  float* noise;  // room for all the noise that it will need
  FbmVoiceDsp dsp;
} FbmFadingVoice;

typedef struct {
  uint32_t length; // of a fade, and of a ring
  uint32_t noise_ticks;
  FbmIsa isa;
  FbmMixer* mixer;

  // The fades are added up in ring buffers, so that one can be rendered ahead to make room.
  float* rings[2];
  uint32_t next; // the place of the next frame
  uint32_t left; // frames until the rings are silent

  uint32_t oldest;
  uint32_t count;
  FbmFadingVoice voices[FBM_MAX_FADING]; // a circular queue
} FbmFadeout;

/// `fadeout` must be all zeros, and the mixer must outlive it. Returns false without memory.
bool fbm_fadeout_init(FbmFadeout* fadeout, FbmMixer* mixer, double rate_hz, FbmIsa isa);

void fbm_fadeout_destroy(FbmFadeout* fadeout);

FBM_REALTIME void fbm_fadeout_clear(FbmFadeout* fadeout);

/// Adds a voice as it is now, fading along fbm_smoothstep(). Its noise may be stopped.
FBM_REALTIME void fbm_fadeout_add(FbmFadeout* fadeout, const FbmVoiceDsp* dsp, FbmVoiceNoise* noise,
                                  uint32_t tick_offset);

/// Renders all fades to their ends, in a burst of work, so that they need their tables no more.
FBM_REALTIME void fbm_fadeout_render_ahead(FbmFadeout* fadeout);

/// Adds the next frames, a tick at most, to the channels.
FBM_REALTIME void fbm_fadeout_play(FbmFadeout* fadeout, float* const channels[2], uint32_t frames);

#endif
