// Third-octave bands from 20 Hz to 20 kHz, against the power law of fBm.
#ifndef FBM_TESTS_BANDS_H
#define FBM_TESTS_BANDS_H

#include "host/instance.h"

#include <stddef.h>

enum {
  BAND_COUNT = 31
};

/// Each band's power over that of the density f^-(2H + 1), in dB. True fBm gives equal values.
typedef struct {
  double db[BAND_COUNT];
} Bands;

double band_centre_hz(size_t band);

/// Runs a stereo plugin for `seconds`, and measures both channels together. The rate must be at
/// least 44.1 kHz. The top band ends at 20 kHz.
Bands bands_measure(FbmInstance* instance, double rate_hz, double seconds, double hurst);

/// Returns the worst distance from the power law, after the best gain, of the bands whose centres
/// are from `low_hz` to `high_hz`.
double bands_error_db(const Bands* bands, double low_hz, double high_hz);

#endif
