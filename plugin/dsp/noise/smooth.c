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

static void render(FbmLayerTarget* target, uint32_t layer, const FbmRow* row, const float* blend)
{
  (void)layer;
  target->kernels->spline(target->samples, row, blend);
}

static void render_slow(FbmLayerTarget* target, const FbmRow* rows, uint32_t count,
                        const float* blend)
{
  fbm_strip_kernels(target->isa)->splines(target->samples, rows, count, blend);
}

const FbmBasis fbm_smooth_basis = {
    .differenced = true,
    .density = density,
    .form = fbm_plain_form,
    .render = render,
    .render_slow = render_slow,
    .slow_step = FBM_STRIP_MAX_STEP,
};
