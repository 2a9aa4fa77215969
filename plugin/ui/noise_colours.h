// The colours of noise, as names for values of H.
#ifndef FBM_UI_NOISE_COLOURS_H
#define FBM_UI_NOISE_COLOURS_H

#include "views/text.h"

/// Returns a name such as "pink", or "pink-brown" between two.
FbmLabel fbm_noise_name(double hurst);

FbmColour fbm_noise_colour(double hurst);

/// Finds the H of a name in lower case.
bool fbm_noise_hurst(const char* name, double* hurst);

#endif
