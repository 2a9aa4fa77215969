// The spectrum of one layer, tabulated, for setting the level and fitting the tail.
//
// A layer is a mix of orders: order k is the layer over the k-th difference of its lattice values.
// Its density has a zero of that order at 0 Hz, which the tables divide out so that they stay
// accurate however far below its own rate a layer is heard.
#ifndef FBM_DSP_NOISE_SPECTRUM_H
#define FBM_DSP_NOISE_SPECTRUM_H

#include "dsp/common.h"

enum {
  FBM_ORDERS = 3,
  FBM_SPECTRUM_STEPS = 64, // table entries for each cycle a cell
  FBM_SPECTRUM_SIZE = 9 * FBM_SPECTRUM_STEPS / 2,
};

/// What lies above this many cycles a cell is too little to change a level.
#define FBM_SPECTRUM_MAX_U ((double)FBM_SPECTRUM_SIZE / FBM_SPECTRUM_STEPS)

typedef struct {
  float density[FBM_ORDERS][FBM_SPECTRUM_SIZE + 2];
  float mean_density[FBM_ORDERS][FBM_SPECTRUM_SIZE + 2]; // from 0 up to each entry
  double skirt; // order 0's density past the table is about this over u^4, or less
} FbmSpectrum;

/// `density` is that of the lowest order that the layer has, with its zero divided out.
void fbm_spectrum_init(FbmSpectrum* spectrum, double (*density)(double u), uint32_t order);

static inline float fbm_spectrum_look_up(const float* table, double u)
{
  const float place = (float)(u * FBM_SPECTRUM_STEPS);
  const int32_t i = (int32_t)place;
  return fbm_lerp(table[i], table[i + 1], place - (float)i);
}

/// Returns the density at `u` cycles a cell, over (2 pi u)^(2 order).
static inline float fbm_spectrum_density(const FbmSpectrum* spectrum, uint32_t order, double u)
{
  return u < FBM_SPECTRUM_MAX_U ? fbm_spectrum_look_up(spectrum->density[order], u) : 0.0F;
}

/// Returns the power below `u` cycles a cell.
FBM_REALTIME double fbm_spectrum_power(const FbmSpectrum* spectrum, uint32_t order, double u);

/// The same, slower, but smooth and complete enough that the difference of two results is accurate
/// when it is 50 dB below them.
FBM_REALTIME double fbm_spectrum_fine_power(const FbmSpectrum* spectrum, uint32_t order, double u);

#endif
