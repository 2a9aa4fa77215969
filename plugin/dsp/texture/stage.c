#include "dsp/texture/stage.h"

#include <string.h>

// A state this faint is dropped, so that no processor meets a denormal number.
#define SILENT 1e-20

void fbm_stage_aim(FbmFilterStage* stage, FbmStageDesign design)
{
  if (stage->to.drive == 0.0F) {
    memset(stage->state, 0, sizeof(stage->state));
  }
  stage->from = stage->to;
  stage->to = design;
}

// To fade on or off, a stage passes its input while it is tuned as at the fade's other end.
static FbmStageDesign as_on(FbmStageDesign design, const FbmStageDesign* other)
{
  const FbmFilterDesign passing = {.warped_cutoff = other->filter.warped_cutoff,
                                   .damping = other->filter.damping,
                                   .input_gain = 1.0F};
  return design.drive > 0.0F ? design : (FbmStageDesign){passing, 1.0F};
}

static double between(float from, float to, double t)
{
  return (double)from + ((double)to - (double)from) * t;
}

// In double precision, since at 384 kHz a corner at 10 Hz would drown in a float's rounding.
void fbm_stage_apply(FbmFilterStage* stage, float* restrict left, float* restrict right)
{
  const FbmStageDesign first = as_on(stage->from, &stage->to);
  const FbmStageDesign last = as_on(stage->to, &stage->from);
  const FbmFilterDesign from = first.filter;
  const FbmFilterDesign to = last.filter;
  double state[2][2];
  memcpy(state, stage->state, sizeof(state));
  for (int32_t n = 0; n < FBM_TICK_FRAMES; ++n) {
    const double t = (double)n / FBM_TICK_FRAMES;
    const double g = between(from.warped_cutoff, to.warped_cutoff, t);
    const double own = 1.0 / (1.0 + g * (g + between(from.damping, to.damping, t)));
    const double cross = g * own;
    const double drive = between(first.drive, last.drive, t);
    double x[2] = {drive * (double)left[n], drive * (double)right[n]};
    for (uint32_t c = 0; c < 2; ++c) {
      const double push = x[c] - state[1][c];
      const double band = own * state[0][c] + cross * push;
      const double low = (state[1][c] + cross * state[0][c]) + (g * cross) * push;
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

double fbm_stage_power_gain(const FbmFilterStage* stage, double hz, double rate_hz)
{
  const double drive = stage->to.drive;
  return drive > 0.0 ? drive * drive * fbm_filter_power_gain(&stage->to.filter, hz, rate_hz) : 1.0;
}
