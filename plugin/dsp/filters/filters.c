#include "dsp/filters/filters.h"

#include "dsp/switch.h"

#define MIN_HZ 10.0

// A noise's share at the cutoff is its power there per unit of ln f, over its whole power. Pink's
// is 0.13, and violet's reaches 3.
#define PINKISH_SHARE 0.15
#define HALVING_SHARE 0.6 // a share this much above pink's halves the input at full resonance

static double top_hz(double rate_hz)
{
  return fbm_clamp(FBM_FILTER_MAX_CUTOFF * rate_hz, MIN_HZ, FBM_AUDIBLE_HZ);
}

// Mixes `share` of a mode into a design that began as the unfiltered input.
static void mix_in(FbmFilterDesign* design, FbmFilterDesign mode, double share)
{
  design->warped_cutoff = mode.warped_cutoff;
  design->damping = mode.damping;
  design->input_gain += (float)share * (mode.input_gain - 1.0F);
  design->band_gain += (float)share * mode.band_gain;
  design->low_gain += (float)share * mode.low_gain;
}

// A design's gain allows for pink noise. A brighter one has most of its power at the top, where a
// resonance would clip. It is turned down before the filter, whose state outlasts a fast sweep.
static double find_pre_gain(const FbmFilterSettings* settings, double wet, double rate_hz)
{
  const double rise = fmin(-2.0 * (double)settings->input_hurst, 3.0);
  if (rise <= 0.0) {
    return 1.0;
  }
  const double height = (double)settings->cutoff_hz / top_hz(rate_hz);
  const double excess = fmax(rise * pow(fmin(height, 1.0), rise) - PINKISH_SHARE, 0.0);
  return 1.0 / sqrt(1.0 + wet * (double)settings->resonance * excess / HALVING_SHARE);
}

static FbmFilterStageDesign design_filter(const FbmFilters* filters,
                                          const FbmFilterSettings* settings)
{
  const double cutoff_hz = fbm_clamp(settings->cutoff_hz, MIN_HZ, top_hz(filters->rate_hz));
  double total = 0.0;
  for (uint32_t mode = 0; mode < FBM_FILTER_MODES; ++mode) {
    total += fbm_smoothstep(filters->modes[mode]);
  }
  FbmFilterStageDesign design = {.filter.input_gain = 1.0F};
  double wet = 0.0;
  for (uint32_t mode = FBM_FILTER_LOWPASS; mode < FBM_FILTER_MODES; ++mode) {
    const double share = (double)settings->mix * fbm_smoothstep(filters->modes[mode]) / total;
    if (filters->modes[mode] > 0.0) {
      mix_in(
          &design.filter,
          fbm_filter_design((FbmFilterMode)mode, cutoff_hz, settings->resonance, filters->rate_hz),
          share);
      wet += share;
    }
  }
  if (design.filter.damping == 0.0F) {
    return (FbmFilterStageDesign){0};
  }
  design.pre_gain = (float)find_pre_gain(settings, wet, filters->rate_hz);
  return design;
}

static FbmFilterStageDesign design_lowcut(const FbmFilters* filters,
                                          const FbmFilterSettings* settings)
{
  if (filters->lowcut_switch == 0.0) {
    return (FbmFilterStageDesign){0};
  }
  const double cutoff_hz = fbm_clamp(settings->lowcut_hz, MIN_HZ, FBM_AUDIBLE_HZ);
  FbmFilterStageDesign design = {.filter.input_gain = 1.0F, .pre_gain = 1.0F};
  mix_in(&design.filter, fbm_filter_design(FBM_FILTER_HIGHPASS, cutoff_hz, 0.0, filters->rate_hz),
         fbm_smoothstep(filters->lowcut_switch));
  return design;
}

void fbm_filters_init(FbmFilters* filters, const FbmFilterSettings* settings, double rate_hz)
{
  *filters = (FbmFilters){.rate_hz = rate_hz, .lowcut_switch = settings->lowcut_hz > 0.0F};
  filters->modes[settings->mode] = 1.0;
  filters->filter.from = filters->filter.to = design_filter(filters, settings);
  filters->lowcut.from = filters->lowcut.to = design_lowcut(filters, settings);
}

void fbm_filters_advance(FbmFilters* filters, const FbmFilterSettings* settings)
{
  if (settings->mode != FBM_FILTER_OFF || fbm_filter_stage_is_on(&filters->filter)) {
    for (uint32_t mode = 0; mode < FBM_FILTER_MODES; ++mode) {
      filters->modes[mode] =
          fbm_switch_move(filters->modes[mode], mode == settings->mode, filters->rate_hz);
    }
    fbm_filter_stage_advance(&filters->filter, design_filter(filters, settings));
  }
  if (settings->lowcut_hz > 0.0F || fbm_filter_stage_is_on(&filters->lowcut)) {
    filters->lowcut_switch =
        fbm_switch_move(filters->lowcut_switch, settings->lowcut_hz > 0.0F, filters->rate_hz);
    fbm_filter_stage_advance(&filters->lowcut, design_lowcut(filters, settings));
  }
}

void fbm_filters_apply(FbmFilters* filters, float* left, float* right)
{
  if (fbm_filter_stage_is_on(&filters->filter)) {
    fbm_filter_stage_apply(&filters->filter, left, right);
  }
  if (fbm_filter_stage_is_on(&filters->lowcut)) {
    fbm_filter_stage_apply(&filters->lowcut, left, right);
  }
}

double fbm_filters_power_gain(const FbmFilters* filters, double hz)
{
  return fbm_filter_stage_power_gain(&filters->filter, hz, filters->rate_hz) *
         fbm_filter_stage_power_gain(&filters->lowcut, hz, filters->rate_hz);
}
