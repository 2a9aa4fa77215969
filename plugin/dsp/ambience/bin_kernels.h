// Kernels on the bins of an FFT frame. Counts are multiples of 8.
#ifndef FBM_DSP_AMBIENCE_BIN_KERNELS_H
#define FBM_DSP_AMBIENCE_BIN_KERNELS_H

#include "dsp/ambience/bands.h"
#include "dsp/fourier/fft.h"

/// Where the bands lie among the bins.
typedef struct {
  uint32_t ends[FBM_BANDS + 1]; // the first bin at or above each centre, and then the count of bins
  float* upper_share;           // for each bin, of the two bands that it lies between
} FbmBinMap;

/// How the right channel follows the left, in each bin: right = shared * left + own * other noise.
typedef struct {
  FbmComplexArray shared;
  float* own;
} FbmBinCoherence;

/// A pair of channels' noise, and the power and sign that each is to have.
typedef struct {
  FbmComplexArray noise[2];
  const float* power[2];
  float gain[2];
} FbmBinSource;

typedef struct {
  /// Gives each bin the value of its bands. It may write 7 values too many.
  void (*spread_bands)(float* out, const float* bands, const FbmBinMap* map);

  /// out = a * b, and out += a * b.
  void (*multiply)(float* out, const float* a, const float* b, uint32_t count);
  void (*multiply_add)(float* out, const float* a, const float* b, uint32_t count);

  /// Writes the spectrum of a click, of magnitude root 2 like the noise's. Bin k's phase is
  /// `phase` - k * `delay`, in 2^-32 of a cycle, less `dispersion[k]` * `scale` cycles.
  void (*click)(FbmComplexArray out, uint32_t phase, uint32_t delay, const float* dispersion,
                float scale, uint32_t count);

  /// Adds a source to the spectra of two channels.
  void (*add_source)(const FbmComplexArray spectra[2], const FbmBinSource* source,
                     const FbmBinCoherence* coherence, uint32_t count);

  /// Writes the spectrum whose inverse has one channel as its real part, and the other as its
  /// imaginary part. Bins from `count` up are zero. It clears `spectra` for its next use.
  void (*pack)(FbmComplexArray out, const FbmComplexArray spectra[2], uint32_t count,
               uint32_t size);

  /// `sum` holds two hops. Its second moves to the front, and the windowed FFT frame is added.
  void (*overlap_add)(float* sum, const float* fft_frame, const float* window, uint32_t hop);

  /// out = a + b + c.
  void (*sum3)(float* out, const float* a, const float* b, const float* c, uint32_t count);
} FbmBinKernels;

FBM_KERNEL_FAMILY(FbmBinKernels, fbm_bin_kernels)

#endif
