// One state-variable filter for two channels, whose design moves in a straight line through a tick.
#ifndef FBM_DSP_FILTERS_FILTER_STAGE_H
#define FBM_DSP_FILTERS_FILTER_STAGE_H

#include "dsp/filters/filter.h"

#include <stdbool.h>

/// All zero means that the stage is off, and passes its input.
typedef struct {
  FbmFilterDesign filter;
  float pre_gain;
} FbmFilterStageDesign;

typedef struct {
  FbmFilterStageDesign from; // at the tick's start
  FbmFilterStageDesign to;   // at its end
  double state[2][2];        // of each integrator, for each channel
} FbmFilterStage;

/// Whether the stage does anything in the current tick.
static inline bool fbm_filter_stage_is_on(const FbmFilterStage* stage)
{
  return stage->from.pre_gain > 0.0F || stage->to.pre_gain > 0.0F;
}

/// Goes to the next tick, in which the stage moves to this design. It comes on with no history.
FBM_REALTIME void fbm_filter_stage_advance(FbmFilterStage* stage, FbmFilterStageDesign design);

/// Filters the current tick in place. The stage must be on.
FBM_REALTIME void fbm_filter_stage_apply(FbmFilterStage* stage, float* left, float* right);

double fbm_filter_stage_power_gain(const FbmFilterStage* stage, double hz, double rate_hz);

#endif
