#include "dsp/filters/filter_stage.h"

#include <string.h>

// A state this faint is dropped, so that no processor meets a denormal number.
#define SILENT 1e-20

void fbm_filter_stage_advance(FbmFilterStage* stage, FbmFilterStageDesign design)
{
  if (stage->to.drive == 0.0F) {
    memset(stage->state, 0, sizeof(stage->state));
  }
  stage->from = stage->to;
  stage->to = design;
}

// To fade on or off, a stage passes its input while it is tuned as at the fade's other end.
static FbmFilterStageDesign as_on(FbmFilterStageDesign design, const FbmFilterStageDesign* other)
{
  const FbmFilterDesign passing = {.warped_cutoff = other->filter.warped_cutoff,
                                   .damping = other->filter.damping,
                                   .input_gain = 1.0F};
  return design.drive > 0.0F ? design : (FbmFilterStageDesign){passing, 1.0F};
}

typedef double Pair __attribute__((vector_size(16))); // left and right

// What a frame is filtered with. In double precision, since at 384 kHz a corner at 10 Hz would
// drown in a float's rounding.
typedef struct {
  double drive;
  double own;   // of the first integrator's state in the band signal
  double cross; // of one integrator's state in the other's signal
  double far;   // of the input in the low signal
  double input_gain;
  double band_gain;
  double low_gain;
} Coefficients;

static double between(float from, float to, double t)
{
  return (double)from + ((double)to - (double)from) * t;
}

static inline Coefficients coefficients_at(const FbmFilterStageDesign* first,
                                           const FbmFilterStageDesign* last, double t)
{
  const FbmFilterDesign* from = &first->filter;
  const FbmFilterDesign* to = &last->filter;
  const double g = between(from->warped_cutoff, to->warped_cutoff, t);
  const double own = 1.0 / (1.0 + g * (g + between(from->damping, to->damping, t)));
  return (Coefficients){between(first->drive, last->drive, t),
                        own,
                        g * own,
                        g * g * own,
                        between(from->input_gain, to->input_gain, t),
                        between(from->band_gain, to->band_gain, t),
                        between(from->low_gain, to->low_gain, t)};
}

static inline void filter_frame(const Coefficients* k, Pair state[2], float* left, float* right)
{
  const Pair x = k->drive * (Pair){*left, *right};
  const Pair band = (k->cross * x + k->own * state[0]) - k->cross * state[1];
  const Pair low = (k->far * x + k->cross * state[0]) + (1.0 - k->far) * state[1];
  state[0] = (band + band) - state[0];
  state[1] = (low + low) - state[1];
  const Pair y = k->input_gain * x + k->band_gain * band + k->low_gain * low;
  *left = (float)y[0];
  *right = (float)y[1];
}

static bool is_still(const FbmFilterStage* stage)
{
  const FbmFilterDesign* a = &stage->from.filter;
  const FbmFilterDesign* b = &stage->to.filter;
  return a->warped_cutoff == b->warped_cutoff && a->damping == b->damping &&
         a->input_gain == b->input_gain && a->band_gain == b->band_gain &&
         a->low_gain == b->low_gain && stage->from.drive == stage->to.drive;
}

void fbm_filter_stage_apply(FbmFilterStage* stage, float* restrict left, float* restrict right)
{
  const FbmFilterStageDesign first = as_on(stage->from, &stage->to);
  const FbmFilterStageDesign last = as_on(stage->to, &stage->from);
  Pair state[2];
  memcpy(state, stage->state, sizeof(state));
  if (is_still(stage)) {
    const Coefficients still = coefficients_at(&first, &last, 0.0);
    for (int32_t n = 0; n < FBM_TICK_FRAMES; ++n) {
      filter_frame(&still, state, left + n, right + n);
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
  const double drive = stage->to.drive;
  return drive > 0.0 ? drive * drive * fbm_filter_power_gain(&stage->to.filter, hz, rate_hz) : 1.0;
}
