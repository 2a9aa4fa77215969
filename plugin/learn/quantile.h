// Quantiles of a sample, and the probabilities to take them at.
#ifndef FBM_LEARN_QUANTILE_H
#define FBM_LEARN_QUANTILE_H

#include <math.h>
#include <stddef.h>

/// Returns the value that has `share` of the others below it. It reorders them.
float fbm_quantile(float* values, size_t count, double share);

/// Returns the share of a standard Gaussian that lies below `z`.
static inline double fbm_normal_cdf(double z)
{
  return 0.5 * erfc(-z * M_SQRT1_2);
}

#endif
