// The tail stands for all layers that are too fast to render as curves. It is white noise through a
// short FIR filter with their summed spectrum, so it cannot alias, and costs the same however many
// layers it holds.
#ifndef FBM_DSP_NOISE_TAIL_H
#define FBM_DSP_NOISE_TAIL_H

#include "dsp/fractal/noise_kernels.h"
#include "dsp/fractal/octaves.h"
#include "dsp/memory.h"
#include "dsp/noise/spectrum.h"
#include "dsp/random.h"

enum {
  FBM_TAIL_POINTS = 24,  // frequencies at which the filter is fitted
  FBM_TAIL_COSINES = 15, // free taps of its symmetric part
};

/// What depends only on the sample rate.
typedef struct {
  float frequency[FBM_TAIL_POINTS];            // cycles a frame at which the layers are measured
  float zero[FBM_TAIL_POINTS];                 // (2 pi frequency)^2
  float difference[FBM_TAIL_POINTS];           // the power gain of a first difference
  float solver[FBM_TAIL_POINTS][FBM_FIR_TAPS]; // from amplitudes to the symmetric part's taps
} FbmTailFit;

/// A layer's density, split by order as in spectrum.h.
typedef struct {
  float at_points[FBM_ORDERS][FBM_FIR_TAPS]; // 0 past the last point
  double at_zero[FBM_ORDERS];                // with the order's zero divided out
} FbmTailDensity;

/// The densities to be summed. Start one with fbm_tail_clear().
typedef struct {
  uint32_t count;
  double at_zero[FBM_ORDERS];
  const float* at_points[FBM_ORDERS * FBM_MAX_LAYERS];
  float scales[FBM_ORDERS * FBM_MAX_LAYERS];
} FbmTailMix;

void fbm_tail_fit_init(FbmTailFit* fit, double rate_hz);

/// Measures a layer of unit power whose spectrum is stretched to `width` cells a frame. The
/// result for order k is yet to be divided by width^(2k + 1), which a float could not hold.
FBM_REALTIME void fbm_tail_measure(const FbmTailFit* fit, const FbmSpectrum* spectrum, double width,
                                   FbmTailDensity* density);

static inline void fbm_tail_clear(FbmTailMix* mix)
{
  mix->count = 0;
  mix->at_zero[0] = mix->at_zero[1] = mix->at_zero[2] = 0.0;
}

/// Adds one order of a measured layer, which must outlast the mix.
static inline void fbm_tail_add(FbmTailMix* mix, const FbmTailDensity* layer, uint32_t order,
                                double scale)
{
  mix->at_points[mix->count] = layer->at_points[order];
  mix->scales[mix->count++] = (float)scale;
  mix->at_zero[order] += scale * layer->at_zero[order];
}

/// Writes the FBM_FIR_TAPS taps that give white noise the density of the mix.
FBM_REALTIME void fbm_tail_design(const FbmTailFit* fit, FbmIsa isa, const FbmTailMix* mix,
                                  float* taps);

/// The input of the `fir` kernel for one tick.
typedef struct {
  FBM_ALIGNED float white[FBM_TICK_FRAMES + FBM_FIR_TAPS];
} FbmTailNoise;

FBM_REALTIME void fbm_tail_noise(FbmTailNoise* noise, FbmIsa isa, FbmKey key, int64_t frame);

#endif
