#include "dsp/modulation/lfo_shape.h"

// Rises from 0 to 1 over the edge that ends at `end`.
static double step_before(double edge, double phase, double end)
{
  return fbm_smoothstep(fbm_clamp(1.0 + (phase - end) / edge, 0.0, 1.0));
}

double fbm_lfo_shape_value(FbmLfoShape shape, double phase, double edge)
{
  switch (shape) {
  case FBM_LFO_SINE:
    return sinf((float)(2.0 * FBM_PI * phase));
  case FBM_LFO_TRIANGLE:
    return phase < 0.75 ? 1.0 - 4.0 * fabs(phase - 0.25) : 4.0 * (phase - 1.0);
  case FBM_LFO_SAW:
    return fmax(2.0 * (phase - step_before(edge, phase, 1.0)) - 1.0, -1.0);
  default:
    return 1.0 + 2.0 * (step_before(edge, phase, 1.0) - step_before(edge, phase, 0.5));
  }
}
