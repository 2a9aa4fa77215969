// Noise from one length of FFT frame: each is the inverse FFT of a random spectrum with the power
// that is wanted, at a fixed place on the timeline. The bursts' clicks are added to those spectra.
#ifndef FBM_DSP_AMBIENCE_RESOLUTION_H
#define FBM_DSP_AMBIENCE_RESOLUTION_H

#include "dsp/ambience/bin_kernels.h"
#include "dsp/ambience/power_split.h"
#include "dsp/ambience/spectrum.h"

typedef struct {
  uint32_t index;      // 0 for the longest
  uint32_t hop_frames; // half of the FFT's size
  FbmFft fft;
  float* window;
  float* dispersion;             // a long random phase curve, of which each click takes a stretch
  float* sums[FBM_MAX_SPEAKERS]; // the current hop's sound, and then the start of the next one's

  // The spectrum on this resolution's bins.
  uint32_t revision;
  uint32_t bins;        // up to the top of the spectrum
  uint32_t click_bins;  // up to the top of this resolution's share of the clicks
  uint32_t click_bands; // the bands that reach into those bins
  FbmBinMap map;
  FbmBinCoherence coherence;
  float* floor[2];
  float* moving[2];
  float* click[2];

  // Room to work in.
  FbmComplexArray spectra[2];
  FbmComplexArray noise[2];
  float* power[2];
  float* spread;

  float* memory;
} FbmResolution;

/// Returns false without memory.
bool fbm_resolution_init(FbmResolution* resolution, uint32_t index, uint32_t step_frames,
                         uint32_t max_channels, FbmIsa isa);

void fbm_resolution_destroy(FbmResolution* resolution);

/// Overlap-adds the FFT frame that is centred on `fft_frame` hops. If the last call added the one
/// before, this completes the hop before that centre. `power` has a row for each channel.
FBM_REALTIME void fbm_resolution_add_fft_frame(FbmResolution* resolution,
                                               const FbmAmbienceContext* context,
                                               const FbmPlayedSpectrum* spectrum,
                                               const FbmLevels* levels, const float* power,
                                               int64_t fft_frame);

#endif
