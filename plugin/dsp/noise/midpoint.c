// The `midpoint` basis: endless midpoint displacement (Fournier, Fussell and Carpenter 1982).
// Layer 0 joins end points by lines, and layer i is a row of L^(i-1) triangles to each of its
// cells.
#include "dsp/common.h"
#include "dsp/noise/basis.h"
#include "dsp/noise/strip_kernels.h"

static double density(double u)
{
  const double squared = fbm_sinc(u) * fbm_sinc(u);
  return squared * squared;
}

static FbmLayerForm form(uint32_t layer, double lacunarity)
{
  if (layer == 0) {
    return (FbmLayerForm){.speed = 1.0, .bandwidth = 1.0, .power = 1.0};
  }
  // Triangles are lines through twice as many points, every other one of them zero.
  return (FbmLayerForm){.speed = 1.0 / lacunarity, .bandwidth = 2.0, .power = 0.5};
}

static void render(FbmLayerTarget* target, uint32_t layer, const FbmRow* row, const float* blend)
{
  (void)blend;
  (layer == 0 ? target->kernels->lines : target->kernels->triangles)(target->samples, row);
}

static void render_slow(FbmLayerTarget* target, const FbmRow* rows, uint32_t count,
                        const float* blend)
{
  (void)blend;
  fbm_strip_kernels(target->isa)->midpoints(target->samples, rows, count);
}

const FbmBasis fbm_midpoint_basis = {
    .nested = true,
    .density = density,
    .form = form,
    .render = render,
    .render_slow = render_slow,
    .slow_step = FBM_STRIP_MAX_STEP / 2.0F,
};
