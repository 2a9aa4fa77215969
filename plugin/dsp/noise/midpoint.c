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

static void draw(FbmCanvas* canvas, uint32_t layer, const FbmRow* row, const float* blend)
{
  (void)blend;
  (layer == 0 ? canvas->kernels->lines : canvas->kernels->triangles)(canvas->samples, row);
}

static void draw_slow(FbmCanvas* canvas, const FbmRow* rows, uint32_t count, const float* blend)
{
  (void)blend;
  fbm_strip_kernels(canvas->isa)->midpoints(canvas->samples, rows, count);
}

const FbmBasis fbm_midpoint_basis = {
    .nested = true,
    .density = density,
    .form = form,
    .draw = draw,
    .draw_slow = draw_slow,
    .slow_step = FBM_STRIP_MAX_STEP / 2.0F,
};
