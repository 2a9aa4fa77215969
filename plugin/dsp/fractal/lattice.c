#include "dsp/fractal/lattice.h"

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
  lattice->first_cell = first_cell - first_cell % GROUP;
  lattice->filled = true;
  fbm_lattice_fill(lattice->values, fbm_noise_kernels(isa)->gaussians, lattice->key,
                   lattice->first_cell, FBM_LATTICE_WINDOW);
}
