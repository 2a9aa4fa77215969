#include "dsp/wavetable/blend.h"

#include <string.h>

// A blend of two power laws is not one. It can be exact at the fundamental and at one more
// frequency, this many octaves higher, which gives the right slope over the range that is heard
// most.
#define EXACT_OCTAVES 6.5

// A fractal that cancels the plain wave gets make-up gain, but 40 dB at most.
#define LEAST_POWER 1e-4F

FbmBlend fbm_blend_find(const FbmBank* bank, FbmWaveTimbre timbre)
{
  FbmBlend blend = {.roughness = bank->settings.with_plain ? timbre.roughness : 1.0F};
  if (bank->hurst_count > 1) {
    const double steps = ((double)timbre.hurst - bank->settings.fractal.hurst) / bank->hurst_step;
    const double place = fbm_clamp(steps, 0.0, bank->hurst_count - 1);
    const float fall = (float)(-EXACT_OCTAVES * M_LN2 * bank->hurst_step);
    blend.lower = fbm_min_u32((uint32_t)place, bank->hurst_count - 2);
    const float x = (float)(place - blend.lower);
    blend.upper_share = fall > -0.01F ? x : (expf(fall * x) - 1.0F) / (expf(fall) - 1.0F);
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
  const FbmTableStats* lower = &bank->stats[wave][band][indices[0]];
  const FbmTableStats* upper = &bank->stats[wave][band][indices[1]];
  const float* cycle_rms = bank->cycle_rms[wave];

  // First the shares of the cycles. `roughness` scales the Koch island's bumps at their true size,
  // but on the other shapes it mixes two waves that each have an RMS of 1.
  float a = (1.0F - blend->upper_share) * cycle_rms[indices[0]];
  float b = blend->upper_share * cycle_rms[indices[1]];
  float c = 1.0F - blend->roughness;
  if (c > 0.0F) {
    const float correlation = bank->stats[wave][FBM_BAND_COUNT - 1][indices[1]].with_previous;
    c *= fbm_bank_is_island(bank) ? cycle_rms[indices[2]]
                                  : sqrtf(a * a + b * b + 2.0F * a * b * correlation);
  }

  // Then of the tables, which were each scaled to an RMS of 1 in their band.
  a *= blend->roughness * lower->rms;
  b *= blend->roughness * upper->rms;
  c *= bank->stats[wave][band][indices[2]].rms;
  const float own = a * a + b * b + c * c;
  const float cross =
      a * b * upper->with_previous + c * (a * lower->with_plain + b * upper->with_plain);
  const float power = own + 2.0F * cross;
  const float scale = 1.0F / sqrtf(power > LEAST_POWER * own ? power : LEAST_POWER * own);
  weights[indices[0]] += scale * a;
  weights[indices[1]] += scale * b;
  weights[indices[2]] += scale * c;
}
