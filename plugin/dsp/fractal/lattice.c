#include "dsp/fractal/lattice.h"

#include <string.h>

enum {
  GROUP = 8 // the kernel makes values this many at a time
};

void fbm_lattice_fill(float* out, FbmRandomKernel kernel, FbmKey key, uint64_t first_cell,
                      uint32_t count)
{
  // The kernel counts in 32 bits, so each page of 2^32 cells gets a key of its own.
  while (count > 0) {
    const uint64_t left_in_page = (1ULL << 32U) - (uint32_t)first_cell;
    const uint32_t part = left_in_page < count ? (uint32_t)left_in_page : count;
    kernel(out, fbm_random_bits(key, first_cell >> 32U), (uint32_t)first_cell, part);
    out += part;
    first_cell += part;
    count -= part;
  }
}

void fbm_lattice_init(FbmLattice* lattice, FbmKey key)
{
  lattice->key = key;
  lattice->filled = false;
}

void fbm_lattice_move(FbmLattice* lattice, FbmIsa isa, uint64_t first_cell)
{
  const uint64_t first = first_cell - first_cell % GROUP;
  // A reader that moves on needs the old window's last values again.
  const uint64_t moved = first - lattice->first_cell;
  const bool overlaps =
      lattice->filled && moved >= FBM_LATTICE_WINDOW - FBM_ROW_SPAN && moved < FBM_LATTICE_WINDOW;
  const uint32_t kept = overlaps ? FBM_LATTICE_WINDOW - (uint32_t)moved : 0;
  for (uint32_t i = 0; i < kept; i += GROUP) {
    memcpy(lattice->values + i, lattice->values + moved + i, GROUP * sizeof(float));
  }
  fbm_lattice_fill(lattice->values + kept, fbm_noise_kernels(isa)->gaussians, lattice->key,
                   first + kept, FBM_LATTICE_WINDOW - kept);
  lattice->first_cell = first;
  lattice->filled = true;
}
