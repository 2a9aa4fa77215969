// Gives a model the recording's spectrum and stereo image.
#ifndef FBM_LEARN_FIT_SPECTRUM_H
#define FBM_LEARN_FIT_SPECTRUM_H

#include "learn/decompose.h"
#include "learn/trial.h"

/// The corrections that make the played sound match the recording. They are needed because short
/// FFT frames blur a spectrum, and panned events lower the channels' coherence.
typedef struct {
  const FbmRemainder* remainder;
  bool is_mono;
  FbmPoints correction[2];
  FbmRow coherence[2];
} FbmSpectrumFit;

void fbm_spectrum_fit_init(FbmSpectrumFit* fit, const FbmRemainder* remainder, uint32_t channels);

/// Sets the model's spectra to suit its levels and events. Call fbm_model_derive() first.
void fbm_spectrum_fit_apply(const FbmSpectrumFit* fit, FbmModel* model);

/// Plays the model without its chirps, and corrects the fit and the model by what it measures.
void fbm_spectrum_fit_improve(FbmTask* task, FbmSpectrumFit* fit, FbmTrial* trial, FbmModel* model);

#endif
