// Texture's filter and low cut, for two channels. They may be copied.
#ifndef FBM_DSP_FILTERS_FILTERS_H
#define FBM_DSP_FILTERS_FILTERS_H

#include "dsp/filters/filter_stage.h"
#include "dsp/noise/settings.h"

typedef struct {
  double rate_hz;
  double modes[FBM_FILTER_MODES]; // a switch for each, so that one fades into the next
  double lowcut_switch;
  FbmFilterStage filter;
  FbmFilterStage lowcut;
} FbmFilters;

/// Takes these settings at once, with no history.
FBM_REALTIME void fbm_filters_init(FbmFilters* filters, const FbmFilterSettings* settings,
                                   double rate_hz);

/// Goes to the next tick, in which the filters move to these settings.
FBM_REALTIME void fbm_filters_advance(FbmFilters* filters, const FbmFilterSettings* settings);

/// Filters the current tick in place.
FBM_REALTIME void fbm_filters_apply(FbmFilters* filters, float* left, float* right);

double fbm_filters_power_gain(const FbmFilters* filters, double hz);

#endif
