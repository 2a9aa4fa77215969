// The `band` basis: two smooth noises on the cosine and sine of a carrier, which make a band of
// Gaussian noise around it. As `focus` rises the band narrows, and at last gives way to the carrier
// itself. The sum is then a Weierstrass function.
#include "dsp/common.h"
#include "dsp/fractal/spline.h"
#include "dsp/noise/basis.h"

// The spline is 0.455 cycles a cell wide at half power, and an octave 0.707 of its centre.
#define OCTAVE_CYCLES 0.644
#define HALVINGS 6.0   // of the width, over the range of focus
#define TONE_FOCUS 0.7 // where the carrier begins to sound

static double density(double u)
{
  return fbm_smooth_basis.density(u);
}

static FbmTuning tune(double focus)
{
  const double tone =
      fbm_smoothstep(fbm_clamp((focus - TONE_FOCUS) / (1.0 - TONE_FOCUS), 0.0, 1.0));
  return (FbmTuning){.cycles = OCTAVE_CYCLES * exp2(HALVINGS * focus),
                     .noise = sqrt(1.0 - tone),
                     .tone = sqrt(2.0 * FBM_SPLINE_POWER * tone)};
}

static void render(FbmLayerTarget* target, uint32_t layer, const FbmRow* row, const float* blend)
{
  (void)layer;
  const FbmBasisKernels* kernels = fbm_basis_kernels(target->isa);
  if (!target->carrier->second_values) {
    kernels->tone(target->samples, target->carrier);
    return;
  }
  _Alignas(32) float curves[2][FBM_TICK_FRAMES] = {{0}};
  FbmRow second = *row;
  second.values = target->carrier->second_values;
  target->kernels->spline(curves[0], row, blend);
  target->kernels->spline(curves[1], &second, blend);
  kernels->band(target->samples, target->carrier, curves[0], curves[1]);
}

const FbmBasis fbm_band_basis = {
    .density = density, .form = fbm_plain_form, .tune = tune, .render = render};
