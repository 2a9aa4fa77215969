#include "dsp/wavetable/bank_fade.h"

void fbm_bank_fade_rotate(FbmBankFade* fade, float turns)
{
  if (fbm_bank_is_island(fade->from) || fbm_bank_is_island(fade->to)) {
    const float angle = (float)(2.0 * FBM_PI) * turns;
    fade->rotation[0][0] = fade->rotation[1][1] = cosf(angle);
    fade->rotation[1][0] = sinf(angle);
    fade->rotation[0][1] = -fade->rotation[1][0];
  }
}

static uint32_t nearest_variant(const FbmBank* from, const FbmBank* to, uint32_t variant)
{
  if (variant == to->hurst_count || from->hurst_count == 1) {
    return variant == to->hurst_count ? from->variant_count - 1 : 0;
  }
  const double hurst = to->settings.fractal.hurst + variant * to->hurst_step;
  const double steps = (hurst - from->settings.fractal.hurst) / from->hurst_step;
  return (uint32_t)(fbm_clamp(steps, 0.0, from->hurst_count - 1) + 0.5);
}

static void correlate(FbmBankFade* fade, uint32_t unison, uint32_t axis)
{
  const FbmHarmonics* from = fade->from->harmonics[fbm_bank_is_island(fade->from) ? axis : unison];
  const FbmHarmonics* to = fade->to->harmonics[fbm_bank_is_island(fade->to) ? axis : unison];
  for (uint32_t variant = 0; variant < fade->to->variant_count; ++variant) {
    fbm_harmonics_correlate(&from[nearest_variant(fade->from, fade->to, variant)], &to[variant],
                            0.0, fade->correlations[unison][axis][variant]);
  }
}

static uint32_t shared_unison_count(const FbmBankFade* fade)
{
  return fbm_min_u32(fade->from->settings.unison_count, fade->to->settings.unison_count);
}

// Two Koch islands have the same correlation in y as in x, at any rotation.
static uint32_t axis_count(const FbmBankFade* fade)
{
  return fbm_bank_is_island(fade->from) == fbm_bank_is_island(fade->to) ? 1 : 2;
}

void fbm_bank_fade_prepare(FbmBankFade* fade)
{
  if (!fade->correlated) {
    fbm_bank_analyse(fade->from);
    fbm_bank_analyse(fade->to);
    for (uint32_t i = 0; i < shared_unison_count(fade) * axis_count(fade); ++i) {
      correlate(fade, i / axis_count(fade), i % axis_count(fade));
    }
    fade->correlated = true;
  }
}

float fbm_bank_fade_correlation(FbmBankFade* fade, const float* shares, uint32_t unison,
                                uint32_t channel, uint32_t band)
{
  const uint32_t count = shared_unison_count(fade);
  const uint32_t axes = axis_count(fade);
  fbm_bank_fade_prepare(fade);
  float sum = 0.0F;
  for (uint32_t axis = 0; axis < axes && unison < count; ++axis) {
    const float gain = axes == 1 ? 1.0F : fade->rotation[channel][axis];
    for (uint32_t variant = 0; variant < fade->to->variant_count; ++variant) {
      sum += gain * shares[variant] * fade->correlations[unison][axis][variant][band];
    }
  }
  return sum;
}
