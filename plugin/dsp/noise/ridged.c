// The `ridged` basis: smooth noise folded about zero and turned over, so that each zero crossing
// becomes a sharp crest (Musgrave).
#include "dsp/common.h"
#include "dsp/noise/basis.h"

// A fit, within 0.08 dB, to the transform of a folded Gaussian's autocovariance, which is
// 2/pi (sqrt(1 - r^2) + r asin r - 1) where the spline's own correlation is r.
static double density(double u)
{
  const double squared = u * u;
  return 0.23412 * exp(-7.937 * squared) + 0.016312 / (1.0 + squared * (12.625 * squared - 3.4234));
}

static void render(FbmLayerTarget* target, uint32_t layer, const FbmRow* row, const float* blend)
{
  (void)layer;
  _Alignas(32) float curve[FBM_TICK_FRAMES] = {0};
  const FbmRow unscaled = {row->values, row->phase, row->step, 1.0F, 0.0F};
  target->kernels->spline(curve, &unscaled, blend);
  fbm_basis_kernels(target->isa)->ridges(target->samples, curve, row);
}

const FbmBasis fbm_ridged_basis = {.density = density, .form = fbm_plain_form, .render = render};
