#include "engines/synth/wave_gains.h"

#include "dsp/wavetable/unison.h"

// Waves that cancel each other get make-up gain, but at most 30 dB in a unison and 14 dB in a fade.
#define LEAST_MIX_POWER 1e-3F
#define LEAST_FADE_POWER 0.04F

/// How much of each of a bank's variants the voice hears. They add up to 1.
typedef struct {
  float of[FBM_MAX_VARIANTS];
} Shares;

// Correlations are known for each variant. Averaged by these shares, they err toward too much power
// and so toward too little make-up gain.
static Shares variant_shares(const FbmWaveUse* use, const FbmBank* bank)
{
  Shares shares = {{1.0F}};
  if (bank->variant_count > 1) {
    const FbmBlend blend = fbm_blend_find(bank, use->timbre);
    shares.of[0] = 0.0F;
    shares.of[bank->variant_count - 1] = 1.0F - blend.roughness;
    shares.of[blend.lower] += blend.roughness * (1.0F - blend.upper_share);
    shares.of[blend.lower + (bank->hurst_count > 1)] += blend.roughness * blend.upper_share;
  }
  return shares;
}

// Detuned waves add in power. Phase-locked ones add their correlations too.
static float unison_power(const FbmWaveUse* use, const FbmBank* bank, const FbmUnisonGains* mix,
                          uint32_t channel)
{
  const Shares shares = use->phase_locked ? variant_shares(use, bank) : (Shares){0};
  float own = 0.0F;
  float cross = 0.0F;
  for (uint32_t unison = 0; unison < bank->settings.unison_count; ++unison) {
    const float gain = mix->gains[unison][channel];
    own += gain * gain;
    for (uint32_t earlier = 0; use->phase_locked && earlier < unison; ++earlier) {
      for (uint32_t variant = 0; variant < bank->variant_count; ++variant) {
        cross += 2.0F * gain * mix->gains[earlier][channel] * shares.of[variant] *
                 bank->unison_correlations[unison][earlier][variant][use->band];
      }
    }
  }
  return fmaxf(own + cross, LEAST_MIX_POWER * own);
}

FbmUnisonGains fbm_unison_gains(const FbmWaveUse* use, const FbmBank* bank)
{
  const uint32_t count = bank->settings.unison_count;
  FbmUnisonGains mix = {{{1.0F, 1.0F}}};
  for (uint32_t channel = 0; channel < 2 && count > 1; ++channel) {
    for (uint32_t unison = 0; unison < count; ++unison) {
      const float toward =
          (channel ? use->width : -use->width) * fbm_unison_position(count, unison);
      mix.gains[unison][channel] = fbm_unison_gain(unison) * sqrtf(1.0F + toward);
    }
    const float scale = 1.0F / sqrtf(unison_power(use, bank, &mix, channel));
    for (uint32_t unison = 0; unison < count; ++unison) {
      mix.gains[unison][channel] *= scale;
    }
  }
  return mix;
}

// Phase-locked unison waves may nearly cancel under a large make-up gain, so a small change in
// their balance would cause a large one in level. To keep the balance, all use the first wave's
// correlation, clamped to 0 or more.
FbmUnisonGains fbm_fade_gains(const FbmWaveUse* use, FbmBankFade* fade)
{
  const uint32_t counts[] = {fade->from->settings.unison_count, fade->to->settings.unison_count};
  const bool together = use->phase_locked && counts[0] > 1 && counts[1] > 1;
  const bool channels_differ = fbm_bank_is_island(fade->from) != fbm_bank_is_island(fade->to);
  const float from_share = (float)fade->from_share;
  const Shares shares = variant_shares(use, fade->to);
  FbmUnisonGains makeup = {0};
  for (uint32_t unison = 0; unison < counts[0] || unison < counts[1]; ++unison) {
    for (uint32_t c = 0; c < 1U + channels_differ; ++c) {
      const float correlation =
          fbm_bank_fade_correlation(fade, shares.of, together ? 0 : unison, c, use->band);
      const float lost = 2.0F * from_share * (1.0F - from_share) *
                         (1.0F - (together ? fmaxf(correlation, 0.0F) : correlation));
      makeup.gains[unison][1] = makeup.gains[unison][c] =
          1.0F / sqrtf(fmaxf(1.0F - lost, LEAST_FADE_POWER));
    }
  }
  return makeup;
}
