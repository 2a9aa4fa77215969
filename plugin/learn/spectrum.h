// A sound's mean spectrum, that of its quiet moments, and how alike its channels are.
#ifndef FBM_LEARN_SPECTRUM_H
#define FBM_LEARN_SPECTRUM_H

#include "learn/audio.h"
#include "learn/rows.h"

typedef float FbmPoints[FBM_SPECTRUM_POINTS];

/// Spectra are in power a hertz. A mono recording gives both channels the same.
typedef struct {
  FbmPoints mean[2];
  FbmPoints quiet[2];  // each band's, in the fifth of the time in which that band is quietest
  FbmRow quiet_share;  // of each band's mean power, in that time
  FbmRow coherence[2]; // real and imaginary
  FbmRow band_power;   // the mean of the channels'
} FbmMeasuredSpectrum;

/// `with_quiet` says whether `quiet` and `quiet_share` are wanted, which doubles the work.
void fbm_spectrum_measure(FbmTask* task, const FbmAudio* audio, bool with_quiet,
                          FbmMeasuredSpectrum* spectrum);

/// Writes the value that the player gives each point of the spectrum, for a value in each band.
void fbm_points_from_bands(const FbmRow bands, FbmPoints points);

#endif
