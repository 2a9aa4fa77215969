#ifndef FBM_TESTS_LATTICE_H
#define FBM_TESTS_LATTICE_H

#include "dsp/fractal/lattice.h"

/// Returns one value of a lattice, by the plain kernel and with no window.
static inline float lattice_value_at(FbmKey key, uint64_t cell)
{
  float values[8];
  fbm_lattice_fill(values, fbm_noise_kernels(FBM_ISA_PLAIN)->gaussians, key, cell - cell % 8, 8);
  return values[cell % 8];
}

#endif
