#include "dsp/texture/filters.h"

#include "dsp/texture/switch.h"

#include <string.h>

#define MIN_HZ 10.0

// A state this faint is dropped, so that no processor meets a denormal number.
#define SILENT 1e-20

static bool is_on(const FbmFilterDesign* design)
{
  return design->damping > 0.0F;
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

static FbmFilterDesign design_filter(const FbmFilters* filters, const FbmFilterSettings* settings,
                                     double cutoff_ratio)
{
  const double cutoff_hz =
      fbm_clamp((double)settings->cutoff_hz * cutoff_ratio, MIN_HZ, FBM_AUDIBLE_HZ);
  double total = 0.0;
  for (uint32_t mode = 0; mode < FBM_FILTER_MODES; ++mode) {
    total += fbm_smoothstep(filters->modes[mode]);
  }
  FbmFilterDesign design = {.input_gain = 1.0F};
  for (uint32_t mode = FBM_FILTER_LOWPASS; mode < FBM_FILTER_MODES; ++mode) {
    if (filters->modes[mode] > 0.0) {
      mix_in(
          &design,
          fbm_filter_design((FbmFilterMode)mode, cutoff_hz, settings->resonance, filters->rate_hz),
          (double)settings->mix * fbm_smoothstep(filters->modes[mode]) / total);
    }
  }
  return design;
}

static FbmFilterDesign design_lowcut(const FbmFilters* filters, const FbmFilterSettings* settings)
{
  FbmFilterDesign design = {.input_gain = 1.0F};
  if (filters->lowcut_switch > 0.0) {
    const double cutoff_hz = fbm_clamp(settings->lowcut_hz, MIN_HZ, FBM_AUDIBLE_HZ);
    mix_in(&design, fbm_filter_design(FBM_FILTER_HIGHPASS, cutoff_hz, 0.0, filters->rate_hz),
           fbm_smoothstep(filters->lowcut_switch));
  }
  return design;
}

void fbm_filters_init(FbmFilters* filters, const FbmFilterSettings* settings, double cutoff_ratio,
                      double rate_hz)
{
  *filters = (FbmFilters){.rate_hz = rate_hz, .lowcut_switch = settings->lowcut_hz > 0.0F};
  filters->modes[settings->mode] = 1.0;
  filters->filter.from = filters->filter.to = design_filter(filters, settings, cutoff_ratio);
  filters->lowcut.from = filters->lowcut.to = design_lowcut(filters, settings);
}

// A stage that comes on starts empty.
static void aim(FbmFilterStage* stage, FbmFilterDesign design)
{
  if (!is_on(&stage->to)) {
    memset(stage->state, 0, sizeof(stage->state));
  }
  stage->from = stage->to;
  stage->to = design;
}

void fbm_filters_advance(FbmFilters* filters, const FbmFilterSettings* settings,
                         double cutoff_ratio)
{
  if (settings->mode != FBM_FILTER_OFF || is_on(&filters->filter.from) ||
      is_on(&filters->filter.to)) {
    for (uint32_t mode = 0; mode < FBM_FILTER_MODES; ++mode) {
      filters->modes[mode] =
          fbm_switch_move(filters->modes[mode], mode == settings->mode, filters->rate_hz);
    }
    aim(&filters->filter, design_filter(filters, settings, cutoff_ratio));
  }
  if (settings->lowcut_hz > 0.0F || is_on(&filters->lowcut.from) || is_on(&filters->lowcut.to)) {
    filters->lowcut_switch =
        fbm_switch_move(filters->lowcut_switch, settings->lowcut_hz > 0.0F, filters->rate_hz);
    aim(&filters->lowcut, design_lowcut(filters, settings));
  }
}

static double between(float from, float to, double t)
{
  return (double)from + ((double)to - (double)from) * t;
}

// In double precision, since at 384 kHz a corner at 10 Hz would drown in a float's rounding.
static void apply(FbmFilterStage* stage, float* restrict left, float* restrict right)
{
  const FbmFilterDesign from = stage->from;
  const FbmFilterDesign to = stage->to;
  const FbmFilterDesign first_tuning = is_on(&from) ? from : to;
  const FbmFilterDesign last_tuning = is_on(&to) ? to : from;
  double state[2][2];
  memcpy(state, stage->state, sizeof(state));
  for (int32_t n = 0; n < FBM_TICK_FRAMES; ++n) {
    const double t = (double)n / FBM_TICK_FRAMES;
    const double g = between(first_tuning.warped_cutoff, last_tuning.warped_cutoff, t);
    const double own =
        1.0 / (1.0 + g * (g + between(first_tuning.damping, last_tuning.damping, t)));
    const double cross = g * own;
    double x[2] = {left[n], right[n]};
    for (uint32_t c = 0; c < 2; ++c) {
      const double drive = x[c] - state[1][c];
      const double band = own * state[0][c] + cross * drive;
      const double low = (state[1][c] + cross * state[0][c]) + (g * cross) * drive;
      state[0][c] = 2.0 * band - state[0][c];
      state[1][c] = 2.0 * low - state[1][c];
      x[c] = between(from.input_gain, to.input_gain, t) * x[c] +
             between(from.band_gain, to.band_gain, t) * band +
             between(from.low_gain, to.low_gain, t) * low;
    }
    left[n] = (float)x[0];
    right[n] = (float)x[1];
  }
  for (uint32_t i = 0; i < 4; ++i) {
    stage->state[i / 2][i % 2] = fabs(state[i / 2][i % 2]) < SILENT ? 0.0 : state[i / 2][i % 2];
  }
}

void fbm_filters_apply(FbmFilters* filters, float* left, float* right)
{
  FbmFilterStage* const stages[] = {&filters->filter, &filters->lowcut};
  for (uint32_t i = 0; i < 2; ++i) {
    if (is_on(&stages[i]->from) || is_on(&stages[i]->to)) {
      apply(stages[i], left, right);
    }
  }
}

static double power_gain(const FbmFilterDesign* design, double hz, double rate_hz)
{
  return is_on(design) ? fbm_filter_power_gain(design, hz, rate_hz) : 1.0;
}

double fbm_filters_power_gain(const FbmFilters* filters, double hz)
{
  return power_gain(&filters->filter.to, hz, filters->rate_hz) *
         power_gain(&filters->lowcut.to, hz, filters->rate_hz);
}
