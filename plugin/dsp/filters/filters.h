// Texture's filter and low cut, for two channels. They may be copied.
#ifndef FBM_DSP_FILTERS_FILTERS_H
#define FBM_DSP_FILTERS_FILTERS_H

#include "dsp/filters/filter_stage.h"

typedef struct {
  FbmFilterMode mode;
  float cutoff_hz;
  float resonance;   // 0 to 1
  float mix;         // from unfiltered at 0 to filtered at 1
  float lowcut_hz;   // 0 is off
  float input_hurst; // the colour of the noise that is filtered
} FbmFilterSettings;

typedef struct {
  double rate_hz;
  double modes[FBM_FILTER_MODES]; // each one's fade from 0 to 1, as in dsp/switch.h
  double lowcut_switch;           // the same for the low cut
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
