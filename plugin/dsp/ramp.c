#include "dsp/ramp.h"

void fbm_ramp_init(FbmRamp* ramp, FbmRampShape shape, uint32_t length)
{
  *ramp = (FbmRamp){.shape = shape, .length = length};
}

void fbm_ramp_init_gate(FbmRamp* ramp, double rate_hz)
{
  fbm_ramp_init(ramp, FBM_RAMP_EASED, (uint32_t)(FBM_FADE_SECONDS * rate_hz));
}

static float current_gain(const FbmRamp* ramp)
{
  const double to_go = (double)ramp->left / ramp->length;
  const double share = ramp->shape == FBM_RAMP_EASED ? fbm_smoothstep(to_go) : to_go;
  return ramp->target + (ramp->start - ramp->target) * (float)share;
}

void fbm_ramp_snap(FbmRamp* ramp, float value)
{
  ramp->target = value;
  ramp->left = 0;
  ramp->flat = false;
}

void fbm_ramp_start(FbmRamp* ramp, float target)
{
  ramp->start = current_gain(ramp);
  ramp->target = target;
  ramp->left = ramp->length;
  ramp->flat = false;
}

void fbm_ramp_move(FbmRamp* ramp, uint32_t frames)
{
  const uint32_t moving = fbm_min_u32(frames, ramp->left);
  for (uint32_t n = 0; n < moving; ++n, --ramp->left) {
    ramp->gains[n] = current_gain(ramp);
  }
  ramp->flat = moving == 0 && ramp->left == 0;
  for (uint32_t n = moving; n < (ramp->flat ? FBM_TICK_FRAMES : frames); ++n) {
    ramp->gains[n] = ramp->target;
  }
}
