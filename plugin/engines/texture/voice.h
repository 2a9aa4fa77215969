// Texture's own sound, a tick at a time: seek or advance to a tick, and then render it.
// A voice owns no heap memory, so it may be copied.
#ifndef FBM_ENGINES_TEXTURE_VOICE_H
#define FBM_ENGINES_TEXTURE_VOICE_H

#include "dsp/memory.h"
#include "dsp/noise/sum.h"
#include "dsp/noise/ultrasonic.h"
#include "dsp/texture/makeup.h"
#include "engines/texture/gains.h"

typedef struct {
  FbmTextureSettings settings;
  bool steady;               // with these settings nothing moves but the clocks
  double loudness_switch;    // the level mode, as a fade from `rms` at 0 to `loudness` at 1
  FbmTextureGains old_gains; // at the tick's start
  FbmTextureGains gains;     // at its end
  FbmFilters filters;
  FbmUltrasonic ultrasonic[2];
  FbmMotion motion;
  FbmCloud cloud;
  FbmSum sum;
  FbmSumChannel channels[2];
  FbmBandFilter band;
  FbmMakeup makeup;
} FbmTextureVoice;

/// Goes to the tick that starts at `frame`, with no history.
FBM_REALTIME void fbm_texture_voice_seek(FbmTextureVoice* voice, const FbmSumModel* model,
                                         const FbmTextureSettings* settings, int64_t frame);

/// What new settings would do to the sound. A step needs a crossfade.
typedef enum {
  FBM_TEXTURE_GLIDES,
  FBM_TEXTURE_STEPS_FILTER, // to the same noise through other band filters
  FBM_TEXTURE_STEPS_NOISE,  // to unrelated noise
} FbmTextureChange;

FBM_REALTIME FbmTextureChange fbm_texture_voice_change(const FbmTextureVoice* voice,
                                                       const FbmTextureSettings* settings);

/// Goes to the next tick. Null settings keep the old ones, which is cheaper.
FBM_REALTIME void fbm_texture_voice_advance(FbmTextureVoice* voice,
                                            const FbmTextureSettings* settings);

/// Writes the current tick. The filters move on, so call it at most once a tick.
FBM_REALTIME void fbm_texture_voice_render(FbmTextureVoice* voice, float* left, float* right);

#endif
