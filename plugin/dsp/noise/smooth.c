// The `smooth` basis: a cubic B-spline over the lattice. Unlike gradient noise, its power hardly
// pulses at the lattice rate.
#include "dsp/common.h"
#include "dsp/noise/basis.h"
#include "dsp/noise/strip_kernels.h"

static double density(double u)
{
  const double squared = fbm_sinc(u) * fbm_sinc(u);
  return squared * squared * squared * squared;
}

static void draw(FbmCanvas* canvas, uint32_t layer, const FbmRow* row, const float* blend)
{
  (void)layer;
  canvas->kernels->spline(canvas->samples, row, blend);
}

static void draw_slow(FbmCanvas* canvas, const FbmRow* rows, uint32_t count, const float* blend)
{
  fbm_strip_kernels(canvas->isa)->splines(canvas->samples, rows, count, blend);
}

const FbmBasis fbm_smooth_basis = {
    .differenced = true,
    .density = density,
    .form = fbm_plain_form,
    .draw = draw,
    .draw_slow = draw_slow,
    .slow_step = FBM_STRIP_MAX_STEP,
};
