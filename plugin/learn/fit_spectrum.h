// Gives a model the recording's spectrum and stereo image.
#ifndef FBM_LEARN_FIT_SPECTRUM_H
#define FBM_LEARN_FIT_SPECTRUM_H

#include "learn/decompose.h"
#include "learn/trial.h"

/// What the model must ask for, so that it plays what the recording has: short frames blur a
/// spectrum, and events at the sides make the channels less alike.
typedef struct {
  const FbmRemainder* remainder;
  bool is_mono;
  FbmPoints correction[2];
  FbmRow coherence[2];
} FbmSpectrumFit;

void fbm_spectrum_fit_init(FbmSpectrumFit* fit, const FbmRemainder* remainder, uint32_t channels);

/// Sets the model's spectra to suit its levels and events, which are derived.
void fbm_spectrum_fit_apply(const FbmSpectrumFit* fit, FbmModel* model);

/// Plays the model without its chirps, and corrects the fit and the model by what it measures.
void fbm_spectrum_fit_improve(FbmTask* task, FbmSpectrumFit* fit, FbmTrial* trial, FbmModel* model);

#endif
