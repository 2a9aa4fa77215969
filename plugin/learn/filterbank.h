// The envelopes of a sound's bands. The filters are half cosines on the ear's scale, whose squares
// sum to 1, as in McDermott and Simoncelli's model of the cochlea (Neuron, 2011).
#ifndef FBM_LEARN_FILTERBANK_H
#define FBM_LEARN_FILTERBANK_H

#include "learn/rows.h"
#include "learn/stft.h"

enum {
  FBM_FINE_ROW_FRAMES = 64,
  FBM_FILTERBANK_FFTS = 7, // of 512 to 32768
};

typedef struct {
  FbmStft stft;
  FbmSpectra spectra;
  FbmFft ffts[FBM_FILTERBANK_FFTS];
  FbmRange bins[FBM_BANDS];
  float* gains[FBM_BANDS];
} FbmFilterbank;

FbmFilterbank* fbm_filterbank_new(FbmTask* task);

/// Writes each channel's rows: the means, over `row_frames`, of each band's power to `exponent`.
/// `row_frames` is FBM_FINE_ROW_FRAMES times a power of two up to 64.
void fbm_filterbank_run(FbmTask* task, FbmFilterbank* filterbank, const FbmAudio* audio,
                        uint32_t row_frames, float exponent, FbmRows out[2]);

/// Returns the width of the flat band of noise whose power would fluctuate as this filter's does.
double fbm_statistical_bandwidth_hz(uint32_t band);

/// Returns a band's share of the power at a frequency.
double fbm_band_share(uint32_t band, double hz);

#endif
