// Fades out the old sound of a voice that is stolen, or crossfaded at a legato note or a jump. A
// copy with its parameters frozen plays on for 8 ms, so the voice is free at once, and any number
// can be stolen in quick succession without a click.
#ifndef FBM_ENGINES_SYNTH_FADEOUT_H
#define FBM_ENGINES_SYNTH_FADEOUT_H

#include "engines/synth/noise.h"
#include "engines/synth/voice_dsp.h"

enum {
  FBM_MAX_FADING = 64
};

typedef struct {
  uint32_t done; // frames of the fade that have been rendered
  float* noise;  // a buffer of noise for the whole fade, rendered when it starts
  FbmVoiceDsp dsp;
} FbmFadingVoice;

typedef struct {
  uint32_t length; // of a fade, and of a ring
  uint32_t noise_ticks;
  FbmIsa isa;
  FbmMixer* mixer;

  // The fades are summed in ring buffers, so that the oldest can be finished early to free its slot
  // when the queue is full.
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

/// Renders all fades to their ends now, so that the wavetables that they read can be replaced.
FBM_REALTIME void fbm_fadeout_render_ahead(FbmFadeout* fadeout);

/// Adds the next frames, a tick at most, to the channels.
FBM_REALTIME void fbm_fadeout_play(FbmFadeout* fadeout, float* const channels[2], uint32_t frames);

#endif
