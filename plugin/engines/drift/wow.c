#include "engines/drift/wow.h"

#include "dsp/delay/kernels.h"

#define CENTS_PER_UNIT_SPEED (1200.0 / M_LN2)

// A change of depth moves the delay, and so bends the pitch: by no more than the wow itself does,
// or than this (17 cents).
#define MIN_GLIDE_SPEED 0.01

// A depth this many times too large, as after a leap of `frequency`, would bend the pitch wildly
// while it glided down, so it jumps instead.
#define MAX_EXCESS 3.0F

// The delay levels off where it would have been this many times its reach.
#define KNEE 1.25F

// How many frames the delay may move either way.
static float reach(const FbmWow* wow)
{
  return (float)(wow->latency - FBM_DELAY_REACH - 1);
}

// The delay's RMS is soft-limited to half its reach, so that it seldom meets the ends.
static FbmWowDepths wanted_depths(const FbmWow* wow, const FbmWowSettings* settings)
{
  const double asked = settings->cents / (CENTS_PER_UNIT_SPEED * settings->slope);
  const double excess = asked / (0.5 * (double)reach(wow));
  const double depth = asked / sqrt(sqrt(1.0 + (excess * excess) * (excess * excess)));
  const double correlation = settings->correlation;
  return (FbmWowDepths){(float)depth, (float)(depth * correlation),
                        (float)(depth * sqrt(1.0 - correlation * correlation))};
}

void fbm_wow_snap(FbmWow* wow, const FbmWowSettings* settings)
{
  wow->from = wow->to = wanted_depths(wow, settings);
}

static float toward(float value, float target, double step)
{
  return (float)fbm_clamp(target, (double)value - step, (double)value + step);
}

bool fbm_wow_glide(FbmWow* wow, const FbmWowSettings* settings)
{
  const FbmWowDepths wanted = wanted_depths(wow, settings);
  const FbmWowDepths last = wow->to;
  if (last.left > MAX_EXCESS * wanted.left) {
    wow->from = wow->to = wanted;
    return true;
  }
  const double speed = fmax((double)wanted.left * settings->slope, MIN_GLIDE_SPEED);
  const double step = speed * FBM_TICK_FRAMES;
  wow->from = last;
  wow->to = (FbmWowDepths){toward(last.left, wanted.left, step),
                           toward(last.right_shared, wanted.right_shared, step),
                           toward(last.right_own, wanted.right_own, step)};
  return false;
}

// x - x^5 / 5 is all but straight at first, and level at 1.
static inline float limited(float frames, float knee)
{
  const float x = frames / knee;
  const float bounded = copysignf(fabsf(x) < 1.0F ? fabsf(x) : 1.0F, x);
  const float squared = bounded * bounded;
  return knee * (bounded - bounded * (squared * squared) * 0.2F);
}

void fbm_wow_plan(FbmWow* wow, const float* restrict left, const float* restrict right)
{
  const FbmWowDepths from = wow->from;
  const FbmWowDepths to = wow->to;
  const float rest = (float)wow->latency;
  const float knee = KNEE * reach(wow);
  for (int32_t n = 0; n < FBM_TICK_FRAMES; ++n) {
    const float t = (float)n * (1.0F / FBM_TICK_FRAMES);
    const float shared = left[n] * fbm_lerp(from.right_shared, to.right_shared, t);
    const float own = right[n] * fbm_lerp(from.right_own, to.right_own, t);
    wow->delays[0][n] = rest - limited(left[n] * fbm_lerp(from.left, to.left, t), knee);
    wow->delays[1][n] = rest - limited(shared + own, knee);
  }
}
