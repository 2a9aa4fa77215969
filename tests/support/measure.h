// Measurements in the time domain.
#ifndef FBM_TESTS_MEASURE_H
#define FBM_TESTS_MEASURE_H

#include <stddef.h>

double measure_mean(const float* x, size_t frames);

double measure_rms_db(const float* x, size_t frames);

/// Returns the largest magnitude, or NaN if any sample is.
double measure_peak(const float* x, size_t frames);

/// Returns the level of a - b against that of a; -infinity if they are equal.
double measure_difference_db(const float* a, const float* b, size_t frames);

/// Returns the correlation about zero, from -1 to 1.
double measure_correlation(const float* a, const float* b, size_t frames);

/// Returns the largest move from one sample to the next, over the RMS of the moves around it.
/// Noise of any colour stays under MEASURE_NO_STEP; a step in a smooth signal goes far above.
double measure_worst_step(const float* x, size_t frames);

#define MEASURE_NO_STEP 8.0

/// Returns the peak of what lies well above a tenth of the sample rate, in dBFS. In a signal that
/// has nothing there, it is the size of the worst click.
double measure_click_db(const float* x, size_t frames);

#endif
