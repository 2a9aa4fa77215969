// The spectrum of one layer, tabulated, for setting the level and fitting the tail.
//
// A layer is a mix of orders: order k is the layer over the k-th difference of its lattice values.
// Its density has a zero of that order at 0 Hz, which the tables divide out so that they stay
// accurate however far below its own rate a layer is heard.
#ifndef FBM_DSP_SUM_SPECTRUM_H
#define FBM_DSP_SUM_SPECTRUM_H

#include "dsp/common.h"

enum {
  FBM_ORDERS = 3,
  FBM_SPECTRUM_STEPS = 64, // table entries for each cycle a cell
  FBM_SPECTRUM_SIZE = 9 * FBM_SPECTRUM_STEPS / 2,
};

typedef struct {
  float density[FBM_ORDERS][FBM_SPECTRUM_SIZE + 2];
  float mean_density[FBM_ORDERS][FBM_SPECTRUM_SIZE + 2];
} FbmSpectrum;

/// `density` is that of the lowest order that the layer has, with its zero divided out.
void fbm_spectrum_init(FbmSpectrum* spectrum, double (*density)(double u), uint32_t order);

/// Returns the density at `u` cycles a cell, over (2 pi u)^(2 order).
FBM_REALTIME float fbm_spectrum_density(const FbmSpectrum* spectrum, uint32_t order, double u);

/// Returns the power below `u` cycles a cell.
FBM_REALTIME double fbm_spectrum_power(const FbmSpectrum* spectrum, uint32_t order, double u);

#endif
