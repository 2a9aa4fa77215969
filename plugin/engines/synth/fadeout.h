// The fade-outs of stolen voices, rendered ahead into a ring buffer. So a voice is free for a new
// note at once, and any number may be stolen in quick succession without a click.
#ifndef FBM_ENGINES_SYNTH_FADEOUT_H
#define FBM_ENGINES_SYNTH_FADEOUT_H

#include "engines/synth/voice_dsp.h"

typedef struct {
  float* rings[2];
  uint32_t length; // of a fade, and of a ring
  uint32_t next;   // the place of the next frame
  uint32_t left;   // frames until the rings are silent
} FbmFadeout;

/// Returns false without memory.
bool fbm_fadeout_init(FbmFadeout* fadeout, double rate_hz);

void fbm_fadeout_destroy(FbmFadeout* fadeout);

FBM_REALTIME void fbm_fadeout_clear(FbmFadeout* fadeout);

/// Adds the voice as it is now, fading along fbm_smoothstep(). Its noise must seek afterwards.
FBM_REALTIME void fbm_fadeout_add(FbmFadeout* fadeout, FbmMixer* mixer,
                                  const FbmSynthShared* shared, const FbmVoiceDsp* dsp);

/// Adds the next frames to the channels.
FBM_REALTIME void fbm_fadeout_play(FbmFadeout* fadeout, float* const channels[2], uint32_t frames);

#endif
