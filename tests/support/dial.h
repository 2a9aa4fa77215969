// Reads what an effect does to a tone. Fed a cosine in one run and a sine in another, a linear
// effect gives the two parts of one complex signal, and so its gain and phase at every frame.
#ifndef FBM_TESTS_DIAL_H
#define FBM_TESTS_DIAL_H

#include "support/rig.h"

#define DIAL_AMPLITUDE 0.5

/// The caller frees both.
typedef struct {
  Recording gain;
  Recording cents; // the change of pitch
} Dial;

/// Restarts the instance for each run. The first tenth of a second is played but left out.
Dial dial_read(FbmInstance* instance, double rate_hz, double tone_hz, double seconds);

void dial_free(Dial* dial);

#endif
