#include "dsp/motion/motion.h"

#include "dsp/motion/warp.h"

enum {
  GUST_LAYERS = 5,
  SLOW_LAYERS = 3
};

// The RMS of each movement at full depth.
#define LEVEL_DB 9.0
#define HURST_CHANGE 0.4
#define PAN 0.5

#define MAX_LEVEL_DB 12.0

#define WAVE_RISE 0.25
#define WAVE_HEIGHT_SPREAD 0.25
#define WAVE_RMS 0.38 // about its mean of a half

void fbm_motion_seed(FbmMotion* motion, uint32_t seed)
{
  motion->wave_keys = fbm_wave_keys(seed);
  motion->warp_key = fbm_random_key(seed, fbm_random_stream(FBM_PURPOSE_WARP, 0), 0);
  fbm_wander_init(&motion->gusts, seed, fbm_random_stream(FBM_PURPOSE_GUSTS, 0), GUST_LAYERS);
  fbm_wander_init(&motion->heights, seed, fbm_random_stream(FBM_PURPOSE_GUSTS, 0), SLOW_LAYERS);
  fbm_wander_init(&motion->pan, seed, fbm_random_stream(FBM_PURPOSE_PAN, 0), SLOW_LAYERS);
}

static double read_at(FbmWander* wander, FbmPosition position, const FbmMotionSettings* settings)
{
  wander->position = position;
  return fbm_wander_value(wander, settings->hurst);
}

// A soft limiter: leaves `x` alone up to three quarters of `limit`, which it never reaches.
static double soft_limit(double x, double limit)
{
  const double excess = x - 0.75 * limit;
  return excess > 0.0 ? x - excess * excess / (excess + 0.25 * limit) : x;
}

// Returns the waves' strength at a mean of 0 and an RMS of 1, like the gusts'.
static double wave_at(FbmMotion* motion, FbmPosition position, const FbmMotionSettings* settings)
{
  const FbmWavePlace wave = fbm_wave_at(&motion->wave_keys, settings->swell_variation, position);
  const double x = wave.phase;
  const double shape =
      fbm_smoothstep(x < WAVE_RISE ? x / WAVE_RISE : (1.0 - x) / (1.0 - WAVE_RISE));
  const double gust = read_at(&motion->heights, (FbmPosition){wave.number, 0}, settings);
  return (shape * fbm_clamp(1.0 + WAVE_HEIGHT_SPREAD * gust, 0.25, 1.75) - 0.5) / WAVE_RMS;
}

static double strength_at(FbmMotion* motion, FbmPosition position,
                          const FbmMotionSettings* settings)
{
  const double swell = settings->swell;
  const double gust = swell < 1.0 ? read_at(&motion->gusts, position, settings) : 0.0;
  const double wave = swell > 0.0 ? wave_at(motion, position, settings) : 0.0;
  return ((1.0 - swell) * gust + swell * wave) / sqrt(1.0 - 2.0 * swell * (1.0 - swell));
}

FbmModulation fbm_motion_modulation(FbmMotion* motion, const FbmMotionSettings* settings)
{
  FbmModulation modulation = {.gain = 1.0, .cutoff_ratio = 1.0};
  if (!fbm_motion_is_on(settings)) {
    return modulation;
  }
  const FbmPosition end = fbm_motion_clock_after(motion, settings, FBM_TICK_FRAMES);
  if (settings->level + settings->colour + settings->cutoff > 0.0F) {
    const double strength = strength_at(motion, end, settings);
    modulation.gain =
        fbm_db_to_gain(soft_limit(LEVEL_DB * (double)settings->level * strength, MAX_LEVEL_DB));
    modulation.hurst_change = -HURST_CHANGE * (double)settings->colour * strength;
    modulation.cutoff_ratio = exp2((double)settings->cutoff * strength);
  }
  if (settings->pan > 0.0F) {
    const double pan = PAN * (double)settings->pan * read_at(&motion->pan, end, settings);
    modulation.pan = copysign(soft_limit(fabs(pan), 1.0), pan);
  }
  if (settings->warp > 0.0F) {
    modulation.warp =
        fbm_warp_between(motion->warp_key, settings, motion->rate_hz, motion->clock, end);
  }
  return modulation;
}
