// From the settings to what an octave sum renders: each layer's speed and gain, and the tail's
// taps, scaled so that the sum's RMS below 20 kHz is 1.
#ifndef FBM_DSP_NOISE_PLAN_H
#define FBM_DSP_NOISE_PLAN_H

#include "dsp/fractal/octaves.h"
#include "dsp/noise/basis.h"
#include "dsp/noise/loudness.h"
#include "dsp/noise/tail.h"
#include "dsp/noise/ultrasonic.h"

/// The tables that all sums at one sample rate share. Constant once made.
typedef struct {
  FbmIsa isa;
  double rate_hz;
  double audible_edge; // 20 kHz or half the rate, in cycles a frame
  FbmSpectrum spectra[FBM_BASIS_COUNT];
  FbmTailFit tail_fit;
  FbmLoudnessSteps loudness;
  FbmBlockFilter ultrasonic; // if the rate needs it
} FbmSumModel;

enum {
  FBM_WARP_BITS = 16 // a warp counts in 2^-16 of a frame
};

/// A displacement of the reading position, by which all layers rise or fall in pitch together.
typedef struct {
  int64_t lead; // how far ahead it is at the tick's start; read only by a seek
  int32_t slip; // how much it gains through the tick: less than a tick either way
} FbmWarp;

/// Returns the ratio by which a warp raises the pitch.
static inline double fbm_warp_speed(FbmWarp warp)
{
  return 1.0 + warp.slip * (1.0 / (FBM_TICK_FRAMES << FBM_WARP_BITS));
}

typedef struct {
  FbmBasisId basis;
  FbmFractal fractal;
  double frequency_hz; // layer 0's lattice runs at twice this; a tuned layer 0 is centred on it
  double focus;        // 0 to 1, for a tuned basis
  bool weighted;       // the plan also finds the sum's loudness
  FbmWarp warp;
} FbmSumSettings;

/// What follows from a layer's speed alone, and so is kept while only H moves.
typedef struct {
  double audible_power[FBM_ORDERS];  // below 20 kHz, for each order as in spectrum.h
  double weighted_power[FBM_ORDERS]; // as a loudness meter finds it, if the settings ask
  double tail_scale[FBM_ORDERS];     // multiplies `tail`; 0 if none of it is in the tail
  double presence;    // falls from 1 to 0 as a tuned layer nears the top of the spectrum
  double direct_gain; // of what is rendered as a curve: falls to 0 as it passes into the tail
  FbmTailDensity tail;
} FbmLayerStats;

typedef struct {
  uint32_t direct_count; // how many layers are rendered as curves; the rest are off or in the tail
  bool has_tail;
  float gains[FBM_MAX_LAYERS];
  float blend[FBM_ORDERS]; // the weights of a lattice value and of the two before it
  FbmFir tail;             // its taps are 0 if there is none
  FbmTuning tuning;        // if the basis is tuned
  double weighted_power;   // of the sum, if the settings ask
} FbmSumWeights;

void fbm_sum_model_init(FbmSumModel* model, double rate_hz, FbmIsa isa);

/// Writes the cells a frame of all FBM_MAX_LAYERS layers, before any warp.
FBM_REALTIME void fbm_plan_steps(const FbmSumModel* model, const FbmSumSettings* settings,
                                 double* steps);

/// The orders, as in spectrum.h, from `first` to `last`.
typedef struct {
  uint32_t first;
  uint32_t last;
} FbmOrders;

static inline bool fbm_orders_cover(FbmOrders outer, FbmOrders inner)
{
  return outer.first <= inner.first && outer.last >= inner.last;
}

/// Returns the orders that have any power at these settings.
FBM_REALTIME FbmOrders fbm_plan_orders(const FbmSumSettings* settings);

/// `step` is the layer's cells a frame, before any warp. Other orders than these count as silent.
FBM_REALTIME void fbm_plan_layer_stats(const FbmSumModel* model, const FbmSumSettings* settings,
                                       FbmOrders orders, uint32_t layer, double step,
                                       FbmLayerStats* stats);

/// Writes each layer's whole gain, as a curve or in the tail, and each order's share of its power.
/// Returns how many layers have weight. `stats` must cover them.
FBM_REALTIME uint32_t fbm_plan_gains(const FbmSumSettings* settings, const FbmLayerStats* stats,
                                     double* gains, double* order_shares);

/// `stats` must cover every layer that has weight.
FBM_REALTIME void fbm_plan_weights(const FbmSumModel* model, const FbmSumSettings* settings,
                                   const FbmLayerStats* stats, FbmSumWeights* weights);

#endif
