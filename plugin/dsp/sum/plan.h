// From the controls to what an octave sum draws: each layer's speed and gain, and the tail's taps,
// scaled so that the sum's RMS below 20 kHz is 1.
#ifndef FBM_DSP_SUM_PLAN_H
#define FBM_DSP_SUM_PLAN_H

#include "dsp/octaves.h"
#include "dsp/sum/basis.h"
#include "dsp/sum/tail.h"

/// The tables that all sums at one sample rate share. Constant once made.
typedef struct {
  FbmPath path;
  double rate_hz;
  FbmSpectrum spectra[FBM_BASIS_COUNT];
  FbmTailFit tail_fit;
} FbmSumModel;

typedef struct {
  FbmBasisId basis;
  FbmFractal fractal;
  double frequency_hz; // layer 0's lattice runs at twice this
} FbmSumSettings;

/// What follows from a layer's speed alone, and so is kept while only H moves.
typedef struct {
  double audible_power[FBM_ORDERS];
  double tail_scale[FBM_ORDERS]; // what `tail` must be multiplied by; 0 if it is wholly drawn
  double drawn_gain;             // falls from 1 to 0 as it passes into the tail
  FbmTailDensity tail;
} FbmLayerSurvey;

typedef struct {
  uint32_t drawn_count; // the layers from here on have no gain
  bool has_tail;
  float gains[FBM_MAX_LAYERS];
  float blend[FBM_ORDERS];
  float tail_taps[FBM_FIR_TAPS];
} FbmSumWeights;

void fbm_sum_model_init(FbmSumModel* model, double rate_hz, FbmPath path);

/// Writes the cells a frame of all FBM_MAX_LAYERS layers.
FBM_REALTIME void fbm_plan_steps(const FbmSumModel* model, const FbmSumSettings* settings,
                                 double* steps);

FBM_REALTIME void fbm_plan_survey(const FbmSumModel* model, const FbmSumSettings* settings,
                                  uint32_t layer, double step, FbmLayerSurvey* survey);

/// `surveys` must cover every layer that has weight.
FBM_REALTIME void fbm_plan_weights(const FbmSumModel* model, const FbmSumSettings* settings,
                                   const FbmLayerSurvey* surveys, FbmSumWeights* weights);

#endif
