// Plays the chirps that the scheduler has started.
#ifndef FBM_DSP_AMBIENCE_CHIRPS_H
#define FBM_DSP_AMBIENCE_CHIRPS_H

#include "dsp/ambience/levels.h"
#include "dsp/ambience/spectrum.h"

/// Adds a step of them to each channel.
FBM_REALTIME void fbm_chirps_add(const FbmAmbienceContext* context,
                                 const FbmPlayedSpectrum* spectrum, const FbmLevels* levels,
                                 int64_t step, float* const* out);

#endif
