// Steady partials, such as a hum's, which waver a little in pitch and in level.
#ifndef FBM_DSP_AMBIENCE_TONES_H
#define FBM_DSP_AMBIENCE_TONES_H

#include "dsp/ambience/spectrum.h"

typedef struct {
  FbmStepClock clock;
  FbmKey key;
  FbmSplinePiece level_piece;
  uint32_t phases[FBM_MAX_SPEAKERS]; // at the end of the last step
  float gains[FBM_MAX_SPEAKERS];
} FbmToneVoice;

typedef struct {
  FbmToneVoice voices[FBM_MAX_TONES];
  FbmStepClock waver_clock;
  FbmSplinePiece pitch_piece; // one for all, as a machine's partials all follow its speed
  uint64_t waver_cell;
} FbmTones;

/// Prepares for fbm_tones_add() to play `step`.
FBM_REALTIME void fbm_tones_seek(FbmTones* tones, const FbmAmbienceContext* context,
                                 const FbmPlayedSpectrum* spectrum, int64_t step);

/// Adds the next step to each channel.
FBM_REALTIME void fbm_tones_add(FbmTones* tones, const FbmAmbienceContext* context,
                                const FbmPlayedSpectrum* spectrum, float* const* out);

#endif
