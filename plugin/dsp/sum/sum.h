// The octave sum as audio, a tick at a time, at an RMS of 1 below 20 kHz.
//
// An FbmSum holds the settings and how far each layer has travelled. Any number of lanes, each
// with random values of its own, can be rendered from it. Both may be copied.
#ifndef FBM_DSP_SUM_SUM_H
#define FBM_DSP_SUM_SUM_H

#include "dsp/lattice.h"
#include "dsp/position.h"
#include "dsp/sum/plan.h"

typedef struct {
  FbmPosition start; // where it was at the sum's `start_frame`
  uint64_t stride;
} FbmLayerMotion;

typedef struct {
  const FbmSumModel* model;
  FbmSumSettings settings;
  int64_t frame;             // where the current tick starts
  int64_t start_frame;       // where the speeds last changed
  uint32_t surveyed;         // how many layers have a survey for these speeds
  bool moving;               // `weights` differs from `old_weights`
  FbmSumWeights old_weights; // at the tick's start, if moving
  FbmSumWeights weights;     // at its end
  double steps[FBM_MAX_LAYERS];
  FbmLayerMotion motions[FBM_MAX_LAYERS];
  FbmLayerSurvey surveys[FBM_MAX_LAYERS];
} FbmSum;

typedef struct {
  FbmKey tail_key;
  FbmPosition offsets[FBM_MAX_LAYERS];
  FbmLattice lattices[FBM_MAX_LAYERS];
} FbmSumLane;

/// Layer i reads the lattice of fbm_random_key(seed, stream, i).
FBM_REALTIME void fbm_sum_lane_init(FbmSumLane* lane, uint32_t seed, uint32_t stream);

/// Goes to the tick that starts at `frame`, as if these settings had held since frame 0.
FBM_REALTIME void fbm_sum_locate(FbmSum* sum, const FbmSumModel* model,
                                 const FbmSumSettings* settings, int64_t frame);

/// Goes to the next tick, in which the sound moves smoothly to these settings. A new basis is the
/// exception: it starts at once, as if located here.
FBM_REALTIME void fbm_sum_advance(FbmSum* sum, const FbmSumSettings* settings);

/// Writes the current tick of a lane.
FBM_REALTIME void fbm_sum_render(const FbmSum* sum, FbmSumLane* lane, float* out);

#endif
