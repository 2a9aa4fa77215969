// The power law that a job's settings promise, and the one that its sound shows.
#ifndef FBM_RENDER_POWER_LAW_H
#define FBM_RENDER_POWER_LAW_H

#include "render/plan/job.h"
#include "render/plot/analyser.h"

#include <math.h>

typedef struct {
  double low_hz; // the band in which it should hold; empty if there is none
  double high_hz;
  double hurst;    // NAN if it is swept
  double exponent; // power falls as frequency to the minus this
} FbmPowerLaw;

typedef struct {
  double low_hz; // the band that was fitted; empty if too little of the law's could be measured
  double high_hz;
  double hurst;
  double middle_db; // the density in the middle of the band
} FbmPowerLawFit;

FbmPowerLaw fbm_power_law_of(const FbmJob* job);

/// Fits a line to the densities of the octaves in the law's band, by least squares.
FbmPowerLawFit fbm_power_law_fit(FbmPowerLaw law, const FbmDensity* spectrum);

/// Estimates H for --exact, where aliases bend the spectrum: from how the motion's second
/// differences grow when their step is doubled. Returns NAN if there are too few samples.
double fbm_hurst_by_second_differences(const double* samples, const FbmJob* job);

#endif
