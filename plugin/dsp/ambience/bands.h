// The two frequency grids of a model, both evenly spaced on the ear's ERB scale: bands, whose
// levels move, and the much finer points of the spectrum.
#ifndef FBM_DSP_AMBIENCE_BANDS_H
#define FBM_DSP_AMBIENCE_BANDS_H

#include <stdint.h>

enum {
  FBM_BANDS = 32,
  FBM_SPECTRUM_POINTS = 512,
};

/// The top of the spectrum.
#define FBM_SPECTRUM_TOP_HZ 24000.0

/// Returns the frequency at a place among the bands: a whole number is that band's centre.
double fbm_band_hz(double band);

/// The inverse of fbm_band_hz(), held between the first centre and the last.
double fbm_band_at(double hz);

uint32_t fbm_nearest_band(double hz);

/// Returns the width from halfway to the band below to halfway to the band above.
double fbm_band_width_hz(uint32_t band);

/// Returns the upper band's share of the power, at `between` (0 to 1) from one centre to the next.
static inline float fbm_band_crossover(float between)
{
  // Steeper than the ear's own filters, so that listening does not blur the bands a second time.
  const float line = 2.0F * between - 0.5F;
  const float x = line < 0.0F ? 0.0F : (line < 1.0F ? line : 1.0F);
  return x * x * (3.0F - 2.0F * x);
}

/// Returns the value at `hz` of one that is given for each band.
float fbm_band_value_at(const float values[FBM_BANDS], double hz);

/// Returns the frequency at a place in the spectrum: point p runs from place p to place p + 1.
double fbm_point_hz(double place);

double fbm_point_width_hz(uint32_t point);

/// Returns the point of the spectrum that holds `hz`, or the last one.
uint32_t fbm_point_at(double hz);

#endif
