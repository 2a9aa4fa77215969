// The tail stands for all layers that are too fast to render as curves. It is white noise through a
// short FIR filter with their summed spectrum, so it cannot alias, and costs the same however many
// layers it holds.
#ifndef FBM_DSP_NOISE_TAIL_H
#define FBM_DSP_NOISE_TAIL_H

#include "dsp/memory.h"
#include "dsp/noise/tail_kernels.h"
#include "dsp/random.h"

/// A layer's density, split by order as in spectrum.h.
typedef struct {
  float at_points[FBM_ORDERS][FBM_TAIL_POINTS];
  double at_zero[FBM_ORDERS]; // with the order's zero divided out
} FbmTailDensity;

void fbm_tail_fit_init(FbmTailFit* fit, double rate_hz);

/// Measures one order of a layer of unit power and this many frames a cell. The result is yet to be
/// multiplied by frames_per_cell^(2 order + 1), which a float could not hold.
static inline void fbm_tail_measure(const FbmTailFit* fit, FbmIsa isa, const FbmSpectrum* spectrum,
                                    uint32_t order, double frames_per_cell, FbmTailDensity* density)
{
  fbm_tail_kernels(isa)->measure(fit, spectrum, order, frames_per_cell, density->at_points[order]);
  density->at_zero[order] = spectrum->density[order][0];
}

/// Designs the filter that gives white noise the density of the mix.
FBM_REALTIME void fbm_tail_design(const FbmTailFit* fit, FbmIsa isa, const FbmTailMix* mix,
                                  FbmFir* fir);

/// The tail's white noise. One tick's input to the filter ends with the next one's start,
/// which is kept here.
typedef struct {
  FbmKey key;
  int64_t next_frame; // where `next` starts; no multiple of a tick at first
  float next[FBM_FIR_TAPS];
} FbmTailNoise;

static inline FbmTailNoise fbm_tail_noise(FbmKey key)
{
  return (FbmTailNoise){.key = key, .next_frame = 1};
}

/// Writes the FBM_TICK_FRAMES + FBM_FIR_TAPS inputs for the tick that starts at `frame`.
FBM_REALTIME void fbm_tail_noise_fill(FbmTailNoise* noise, FbmIsa isa, int64_t frame, float* white);

#endif
