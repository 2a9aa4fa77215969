// The tail stands for all layers that are too fast to draw: white noise through a short filter
// with their summed spectrum. It cannot alias, and costs the same however many layers it holds.
#ifndef FBM_DSP_SUM_TAIL_H
#define FBM_DSP_SUM_TAIL_H

#include "dsp/kernels/noise.h"
#include "dsp/random.h"
#include "dsp/sum/spectrum.h"

enum {
  FBM_TAIL_POINTS = 24,  // frequencies at which the filter is fitted
  FBM_TAIL_COSINES = 15, // free taps of its symmetric part
};

/// What depends only on the sample rate.
typedef struct {
  float frequency[FBM_TAIL_POINTS];  // cycles a frame at which the layers are measured
  float zero[FBM_TAIL_POINTS];       // (2 pi frequency)^2
  float difference[FBM_TAIL_POINTS]; // the power gain of a first difference
  float solver[FBM_TAIL_POINTS][FBM_TAIL_COSINES + 1]; // from amplitudes to taps; padded
} FbmTailFit;

/// A density, split by order as in spectrum.h, with each order's zero divided out.
typedef struct {
  float at_points[FBM_ORDERS][FBM_TAIL_POINTS];
  double at_zero[FBM_ORDERS];
} FbmTailDensity;

void fbm_tail_fit_init(FbmTailFit* fit, double rate_hz);

/// Measures a layer of unit power whose spectrum is stretched to `width` cells a frame. The
/// result for order k is yet to be divided by width^(2k + 1), which a float could not hold.
FBM_REALTIME void fbm_tail_measure(const FbmTailFit* fit, const FbmSpectrum* spectrum, double width,
                                   FbmTailDensity* density);

/// Adds one order of a measured layer to `sum`.
static inline void fbm_tail_add(FbmTailDensity* restrict sum, const FbmTailDensity* restrict layer,
                                uint32_t order, double scale)
{
  for (uint32_t p = 0; p < FBM_TAIL_POINTS; ++p) {
    sum->at_points[order][p] += (float)scale * layer->at_points[order][p];
  }
  sum->at_zero[order] += scale * layer->at_zero[order];
}

/// Writes the FBM_FIR_TAPS taps that give white noise this density.
FBM_REALTIME void fbm_tail_design(const FbmTailFit* fit, const FbmTailDensity* density,
                                  float* taps);

/// Writes the tick that starts at `frame`, after one with `old_taps` unless that is null.
FBM_REALTIME void fbm_tail_render(float* out, FbmPath path, FbmKey key, int64_t frame,
                                  const float* taps, const float* old_taps);

#endif
