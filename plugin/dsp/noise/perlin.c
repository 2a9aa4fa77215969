// The `perlin` basis: gradient noise with the quintic fade (Perlin 2002). It is zero at every knot,
// so its power pulses at the lattice rate, and it has no power at 0 Hz.
#include "dsp/common.h"
#include "dsp/noise/basis.h"

// Each gradient g adds the odd wavelet g x (1 - fade |x|). Its transform over 2 pi u is the
// integral of 2 x^2 (1 - fade x) sinc(2 u x) from 0 to 1, taken here by the midpoint rule.
static double density(double u)
{
  const uint32_t slices = 20;
  double transform = 0.0;
  for (uint32_t i = 0; i < slices; ++i) {
    const double x = (i + 0.5) / slices;
    const double fade = x * x * x * (10.0 + x * (6.0 * x - 15.0));
    transform += 2.0 * x * x * (1.0 - fade) * fbm_sinc(2.0 * u * x) / slices;
  }
  return transform * transform;
}

static void render(FbmLayerTarget* target, uint32_t layer, const FbmRow* row, const float* blend)
{
  (void)layer;
  (void)blend;
  fbm_basis_kernels(target->isa)->gradients(target->samples, row);
}

const FbmBasis fbm_perlin_basis = {
    .order = 1, .density = density, .form = fbm_plain_form, .render = render};
