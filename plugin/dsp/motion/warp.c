#include "dsp/motion/warp.h"

#include "dsp/fractal/spline.h"

enum {
  LAYERS = 4
};

// The RMS of the change in speed at full warp. Its peak is under 8.5 times this, so the reading
// position never stops or turns back.
#define DEPTH 0.11

// The mean square of the slope of a B-spline over values from -1/2 to 1/2.
#define SLOPE_POWER (FBM_SPLINE_SLOPE_POWER / 12.0)

static double spline(FbmKey key, FbmPosition position)
{
  double v[4];
  for (uint32_t i = 0; i < 4; ++i) {
    v[i] = fbm_random_uniform(key, position.cell + i) - 0.5;
  }
  const double t = fbm_position_fine_phase(position);
  return FBM_SPLINE_AT(v, t);
}

// H describes the pitch, which is the slope, so each layer's weight is divided by its speed.
static int64_t lead_at(FbmKey key, const double* weights, double scale, FbmPosition position)
{
  double lead = 0.0;
  for (uint32_t i = 0; i < LAYERS; ++i) {
    const FbmKey layer_key = fbm_random_bits(key, i);
    const FbmPosition offset = {0, fbm_random_bits(key, LAYERS + i)};
    lead += weights[i] / (1U << i) * spline(layer_key, fbm_position_add(position, offset));
    position = fbm_position_add(position, position);
  }
  return (int64_t)(lead * scale);
}

FbmWarp fbm_warp_between(FbmKey key, const FbmMotionSettings* settings, double rate_hz,
                         FbmPosition start, FbmPosition end)
{
  double weights[LAYERS];
  fbm_octave_weights((FbmFractal){settings->hurst, 2.0, LAYERS}, weights);
  double power = 0.0;
  for (uint32_t i = 0; i < LAYERS; ++i) {
    power += weights[i] * weights[i] * SLOPE_POWER;
  }
  // The square leaves room on the control for a few cents.
  const double depth = DEPTH * (double)(settings->warp * settings->warp);
  const double cell = rate_hz / (double)settings->rate_hz * (1U << FBM_WARP_BITS);
  const double scale = depth * cell / sqrt(power);
  const int64_t lead = lead_at(key, weights, scale, start);
  return (FbmWarp){lead, (int32_t)(lead_at(key, weights, scale, end) - lead)};
}
