#include "dsp/wavetable/blend.h"

#include <string.h>

// A blend of two power laws is not one. It can be exact at the fundamental and at one more
// frequency, this many octaves higher, which gives the right slope over the range that is heard
// most.
#define EXACT_OCTAVES 6.5

// The Koch island's levels are two octaves apart, but H scales them by powers of 3.
#define ISLAND_EXACT_LEVELS 2.7

// A fractal that cancels the plain wave gets make-up gain, but 40 dB at most.
#define LEAST_POWER 1e-4F

FbmBlend fbm_blend_find(const FbmBank* bank, FbmWaveTimbre timbre)
{
  FbmBlend blend = {.roughness = bank->settings.with_plain ? timbre.roughness : 1.0F};
  if (bank->hurst_count > 1) {
    const double steps = ((double)timbre.hurst - bank->settings.fractal.hurst) / bank->hurst_step;
    const double place = fbm_clamp(steps, 0.0, bank->hurst_count - 1);
    const double fall =
        -bank->hurst_step *
        (fbm_bank_is_island(bank) ? ISLAND_EXACT_LEVELS * log(3.0) : EXACT_OCTAVES * M_LN2);
    blend.lower = fbm_min_u32((uint32_t)place, bank->hurst_count - 2);
    blend.upper_share = (float)(expm1(fall * (place - blend.lower)) / expm1(fall));
  }
  return blend;
}

void fbm_blend_weights(const FbmBank* bank, const FbmBlend* blend, uint32_t wave, uint32_t band,
                       float* weights)
{
  memset(weights, 0, FBM_MAX_VARIANTS * sizeof(float));
  if (bank->variant_count == 1) {
    weights[0] = 1.0F;
    return;
  }
  // A variant that the bank lacks has a share of 0, and another stands in for it.
  const uint32_t indices[] = {blend->lower, blend->lower + (bank->hurst_count > 1),
                              bank->variant_count - 1};
  const FbmVariant* lower = &bank->variants[wave][indices[0]];
  const FbmVariant* upper = &bank->variants[wave][indices[1]];
  const FbmVariant* plain = &bank->variants[wave][indices[2]];

  // First the shares of the cycles. `roughness` scales the Koch island's bumps at their true size,
  // but on the other shapes it mixes two waves that each have an RMS of 1.
  float a = (1.0F - blend->upper_share) * lower->rms;
  float b = blend->upper_share * upper->rms;
  float c = 1.0F - blend->roughness;
  const float whole_correlation = upper->with_previous[FBM_BAND_COUNT - 1];
  c *= fbm_bank_is_island(bank) ? plain->rms
                                : sqrtf(a * a + b * b + 2.0F * a * b * whole_correlation);

  // Then of the tables, which were each scaled to an RMS of 1 in their band.
  a *= blend->roughness / lower->harmonics.gains[band];
  b *= blend->roughness / upper->harmonics.gains[band];
  c /= plain->harmonics.gains[band];
  const float own = a * a + b * b + c * c;
  const float cross = a * b * upper->with_previous[band] +
                      c * (a * lower->with_plain[band] + b * upper->with_plain[band]);
  const float scale = 1.0F / sqrtf(fmaxf(own + 2.0F * cross, LEAST_POWER * own));
  weights[indices[0]] += scale * a;
  weights[indices[1]] += scale * b;
  weights[indices[2]] += scale * c;
}
