// A model's spectrum and stereo image as they are played: tilted, moved in pitch, widened and cut.
#ifndef FBM_DSP_AMBIENCE_SPECTRUM_H
#define FBM_DSP_AMBIENCE_SPECTRUM_H

#include "dsp/ambience/context.h"

typedef struct {
  // Constant.
  float edges_hz[FBM_SPECTRUM_POINTS + 1];
  float octaves[FBM_SPECTRUM_POINTS]; // of each point's middle, from 1 kHz
  float loudness_weight[FBM_SPECTRUM_POINTS];
  float centres_hz[FBM_BANDS];

  FbmSpectrumSettings settings;
  uint32_t revision; // grows with each change
  float make_up;     // the gain of power that undoes the tilt's change of loudness

  // For the left and right channels. Frequencies are the model's, before the change of pitch.
  float floor[2][FBM_SPECTRUM_POINTS];
  float moving[2][FBM_SPECTRUM_POINTS];
  float coherence[2][FBM_BANDS];
} FbmPlayedSpectrum;

void fbm_played_spectrum_init(FbmPlayedSpectrum* spectrum);

/// Works it all out, for a new model or layout.
FBM_REALTIME void fbm_played_spectrum_reset(FbmPlayedSpectrum* spectrum,
                                            const FbmAmbienceContext* context);

/// Does so only if the settings have changed.
FBM_REALTIME void fbm_played_spectrum_update(FbmPlayedSpectrum* spectrum,
                                             const FbmAmbienceContext* context);

/// Returns the gain of amplitude that the tilt and the low cut give at one of the model's
/// frequencies.
FBM_REALTIME float fbm_played_spectrum_gain(const FbmPlayedSpectrum* spectrum, float hz);

/// Returns how much of the difference between the recording's channels is played, from 0 to 1.
static inline float fbm_stereo_share(const FbmAmbienceContext* context)
{
  return context->layout == FBM_LAYOUT_STEREO ? fminf(context->settings.spectrum.width, 1.0F)
                                              : 0.0F;
}

#endif
