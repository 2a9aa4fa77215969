#include "dsp/filters/filter_stage.h"

#include <string.h>

// A state this faint is dropped, so that no processor meets a denormal number.
#define SILENT 1e-20

void fbm_filter_stage_advance(FbmFilterStage* stage, FbmFilterStageDesign design)
{
  if (stage->to.pre_gain == 0.0F) {
    memset(stage->state, 0, sizeof(stage->state));
  }
  stage->from = stage->to;
  stage->to = design;
}

// To fade on or off, a stage passes its input while it is tuned as at the fade's other end.
static FbmFilterStageDesign or_pass_through(FbmFilterStageDesign design,
                                            const FbmFilterStageDesign* other)
{
  const FbmFilterDesign passing = {.warped_cutoff = other->filter.warped_cutoff,
                                   .damping = other->filter.damping,
                                   .input_gain = 1.0F};
  return design.pre_gain > 0.0F ? design : (FbmFilterStageDesign){passing, 1.0F};
}

typedef double Pair __attribute__((vector_size(16))); // left and right

// What a frame is filtered with. In double precision, since at 384 kHz a corner at 10 Hz would
// drown in a float's rounding.
typedef struct {
  double pre_gain;
  double a1; // 1 / (1 + g (g + damping)), where g is the warped cutoff
  double a2; // g a1
  double a3; // g a2
  double input_gain;
  double band_gain;
  double low_gain;
} Coefficients;

static double lerp(float from, float to, double t)
{
  return (double)from + ((double)to - (double)from) * t;
}

static inline Coefficients coefficients_at(const FbmFilterStageDesign* first,
                                           const FbmFilterStageDesign* last, double t)
{
  const FbmFilterDesign* from = &first->filter;
  const FbmFilterDesign* to = &last->filter;
  const double g = lerp(from->warped_cutoff, to->warped_cutoff, t);
  const double a1 = 1.0 / (1.0 + g * (g + lerp(from->damping, to->damping, t)));
  return (Coefficients){lerp(first->pre_gain, last->pre_gain, t),
                        a1,
                        g * a1,
                        g * g * a1,
                        lerp(from->input_gain, to->input_gain, t),
                        lerp(from->band_gain, to->band_gain, t),
                        lerp(from->low_gain, to->low_gain, t)};
}

static inline void filter_frame(const Coefficients* k, Pair state[2], float* left, float* right)
{
  const Pair x = k->pre_gain * (Pair){*left, *right};
  const Pair band = (k->a2 * x + k->a1 * state[0]) - k->a2 * state[1];
  const Pair low = (k->a3 * x + k->a2 * state[0]) + (1.0 - k->a3) * state[1];
  state[0] = (band + band) - state[0];
  state[1] = (low + low) - state[1];
  const Pair y = k->input_gain * x + k->band_gain * band + k->low_gain * low;
  *left = (float)y[0];
  *right = (float)y[1];
}

static bool is_steady(const FbmFilterStage* stage)
{
  const FbmFilterDesign* a = &stage->from.filter;
  const FbmFilterDesign* b = &stage->to.filter;
  return a->warped_cutoff == b->warped_cutoff && a->damping == b->damping &&
         a->input_gain == b->input_gain && a->band_gain == b->band_gain &&
         a->low_gain == b->low_gain && stage->from.pre_gain == stage->to.pre_gain;
}

void fbm_filter_stage_apply(FbmFilterStage* stage, float* restrict left, float* restrict right)
{
  const FbmFilterStageDesign first = or_pass_through(stage->from, &stage->to);
  const FbmFilterStageDesign last = or_pass_through(stage->to, &stage->from);
  Pair state[2];
  memcpy(state, stage->state, sizeof(state));
  if (is_steady(stage)) {
    const Coefficients steady = coefficients_at(&first, &last, 0.0);
    for (int32_t n = 0; n < FBM_TICK_FRAMES; ++n) {
      filter_frame(&steady, state, left + n, right + n);
    }
  } else {
    for (int32_t n = 0; n < FBM_TICK_FRAMES; ++n) {
      const Coefficients now = coefficients_at(&first, &last, (double)n / FBM_TICK_FRAMES);
      filter_frame(&now, state, left + n, right + n);
    }
  }
  for (uint32_t i = 0; i < 4; ++i) {
    stage->state[i / 2][i % 2] = fabs(state[i / 2][i % 2]) < SILENT ? 0.0 : state[i / 2][i % 2];
  }
}

double fbm_filter_stage_power_gain(const FbmFilterStage* stage, double hz, double rate_hz)
{
  const double pre_gain = stage->to.pre_gain;
  return pre_gain > 0.0
             ? pre_gain * pre_gain * fbm_filter_power_gain(&stage->to.filter, hz, rate_hz)
             : 1.0;
}
