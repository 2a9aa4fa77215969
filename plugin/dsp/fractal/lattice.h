// A lattice is an endless row of independent unit Gaussians, one to a 64-bit cell.
#ifndef FBM_DSP_FRACTAL_LATTICE_H
#define FBM_DSP_FRACTAL_LATTICE_H

#include "dsp/common.h"
#include "dsp/fractal/noise_kernels.h"
#include "dsp/fractal/row_kernels.h"
#include "dsp/random.h"

#include <stdbool.h>

enum {
  FBM_LATTICE_WINDOW = 128
};

/// A window on a lattice, so that a reader moving along it hashes each value about once.
typedef struct {
  FbmKey key;
  uint64_t first_cell;
  bool filled;
  float values[FBM_LATTICE_WINDOW];
} FbmLattice;

/// Writes `count` values from `first_cell`. Both are multiples of 8.
FBM_REALTIME void fbm_lattice_fill(float* out, FbmRandomKernel kernel, FbmKey key,
                                   uint64_t first_cell, uint32_t count);

FBM_REALTIME void fbm_lattice_init(FbmLattice* lattice, FbmKey key);

/// Refills the window so that it starts at or just before `first_cell`.
FBM_REALTIME void fbm_lattice_move(FbmLattice* lattice, FbmIsa isa, uint64_t first_cell);

/// Returns the value of `cell`, among the neighbours that an FbmRow needs. Valid until the next
/// call.
static inline const float* fbm_lattice_at(FbmLattice* lattice, FbmIsa isa, uint64_t cell)
{
  const uint64_t first = cell - FBM_ROW_BEHIND;
  if (!lattice->filled || first - lattice->first_cell > FBM_LATTICE_WINDOW - FBM_ROW_SPAN) {
    fbm_lattice_move(lattice, isa, first);
  }
  return lattice->values + (cell - lattice->first_cell);
}

#endif
