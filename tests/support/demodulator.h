// Reads what an effect does to a tone. Fed a cosine in one run and a sine in another, a linear
// effect gives the two parts of one complex signal, and so its gain and phase at every frame.
#ifndef FBM_TESTS_DEMODULATOR_H
#define FBM_TESTS_DEMODULATOR_H

#include "support/test_host.h"

#define DEMODULATOR_AMPLITUDE 0.5

/// The caller frees both.
typedef struct {
  Recording gain;
  Recording cents; // the change of pitch
} Demodulated;

/// Restarts the instance for each run. The first tenth of a second is played but left out.
Demodulated demodulate(FbmInstance* instance, double rate_hz, double tone_hz, double seconds);

void demodulated_free(Demodulated* measured);

#endif
