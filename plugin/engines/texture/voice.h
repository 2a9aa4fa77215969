// Texture's own sound, a tick at a time. A voice holds no memory of its own, so it may be copied.
#ifndef FBM_ENGINES_TEXTURE_VOICE_H
#define FBM_ENGINES_TEXTURE_VOICE_H

#include "dsp/filters/filters.h"
#include "dsp/grains/cloud.h"
#include "dsp/memory.h"
#include "dsp/noise/sum.h"
#include "dsp/noise/ultrasonic.h"
#include "engines/texture/gains.h"

typedef struct {
  FBM_ALIGNED float samples[2][FBM_TICK_FRAMES];
  bool rendered; // `samples` holds the current tick
  bool steady;   // while the settings stay, nothing will move but the clocks
  FbmTextureSettings settings;
  double loudness_switch;    // from `rms` to `loudness`
  FbmTextureGains old_gains; // at the tick's start
  FbmTextureGains gains;     // at its end
  FbmFilters filters;
  FbmUltrasonic ultrasonic;
  FbmMotion motion;
  FbmCloud cloud;
  FbmSum sum;
  FbmSumLane lanes[2];
} FbmTextureVoice;

/// Goes to the tick that starts at `frame`, with no history.
FBM_REALTIME void fbm_texture_voice_locate(FbmTextureVoice* voice, const FbmSumModel* model,
                                           const FbmTextureSettings* settings, int64_t frame);

/// Whether advancing to these settings would put a step in the sound.
FBM_REALTIME bool fbm_texture_voice_would_step(const FbmTextureVoice* voice,
                                               const FbmTextureSettings* settings);

/// Goes to the next tick.
FBM_REALTIME void fbm_texture_voice_advance(FbmTextureVoice* voice,
                                            const FbmTextureSettings* settings);

/// Advances a steady voice with the settings that it has, for less.
FBM_REALTIME void fbm_texture_voice_coast(FbmTextureVoice* voice);

/// Fills `samples` with the current tick. The filters move on, so it must be done only once.
FBM_REALTIME void fbm_texture_voice_draw(FbmTextureVoice* voice);

/// Draws the current tick, unless that is done.
static inline void fbm_texture_voice_render(FbmTextureVoice* voice)
{
  if (!voice->rendered) {
    fbm_texture_voice_draw(voice);
  }
}

#endif
