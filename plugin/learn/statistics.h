// What the ear is thought to keep of a texture: statistics of the bands' compressed envelopes
// (McDermott and Simoncelli, Neuron, 2011). The fit brings a model's near to the recording's.
#ifndef FBM_LEARN_STATISTICS_H
#define FBM_LEARN_STATISTICS_H

#include "dsp/ambience/model.h"
#include "learn/filterbank.h"
#include "learn/matrix.h"

/// An envelope is a band's power to this exponent, over its mean.
#define FBM_COMPRESSION 0.15F

enum {
  FBM_SMOOTHINGS = 2,    // the envelope as it is, and its part below 23 Hz
  FBM_COSINE_LAYERS = 4, // the slowest, which are measured with a cosine transform
};

/// Both channels count alike.
typedef struct {
  FbmMatrix covariance[FBM_CASCADE_LAYERS]; // in the octave of each layer
  double samples[FBM_CASCADE_LAYERS];       // about how many independent ones gave that

  // In log2 of power: the quantiles at the Gaussian probabilities of the level curve's knots.
  FbmRow quantiles[FBM_SMOOTHINGS][FBM_CURVE_KNOTS];
} FbmStatistics;

typedef struct {
  FbmRows channels[2];
  uint32_t channel_count;
} FbmEnvelopes;

FbmEnvelopes fbm_envelopes_measure(FbmTask* task, FbmFilterbank* filterbank, const FbmAudio* audio);

/// Overwrites the envelopes as it works.
void fbm_statistics_measure(FbmTask* task, const FbmEnvelopes* envelopes,
                            FbmStatistics* statistics);

static inline double fbm_layer_hz(uint32_t layer)
{
  return FBM_SLOWEST_LAYER_HZ * exp2(layer);
}

/// Returns a knot's place, in standard deviations.
static inline double fbm_knot_z(uint32_t knot)
{
  return (double)FBM_KNOT_SPACING * (knot - 0.5 * (FBM_CURVE_KNOTS - 1));
}

#endif
