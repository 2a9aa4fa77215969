#include "dsp/ambience/headroom.h"

#define CLICK_CREST 2.5F

#define MIN_FOR_TAILS 0.25F // of the power limit, however loud the bed is

enum {
  SUMS = 8 // sums side by side, so that the compiler may use vectors
};

static float gain_under(float most, float value)
{
  return value > most ? most / value : 1.0F;
}

// Returns the sum over the bands of a power or an energy, with 1 at full scale.
static float total_of(const FbmHeadroom* headroom, const float bands[FBM_BANDS])
{
  float sums[SUMS] = {0};
  for (uint32_t b = 0; b < FBM_BANDS; b += SUMS) {
    for (uint32_t i = 0; i < SUMS; ++i) {
      sums[i] += headroom->band_power[b + i] * bands[b + i];
    }
  }
  return ((sums[0] + sums[1]) + (sums[2] + sums[3])) + ((sums[4] + sums[5]) + (sums[6] + sums[7]));
}

// The bed comes first, so that it never ducks under an event.
FbmNoiseGains fbm_headroom_noise_gains(const FbmHeadroom* headroom, const float bed[FBM_BANDS],
                                       const float tails[FBM_BANDS], float motion)
{
  // With `motion` above 1 the gusts are deeper, so the headroom above the mean grows with it.
  const float over_mean = headroom->noise_over_mean;
  const float most = headroom->mean_power * (motion > 1.0F ? powf(over_mean, motion) : over_mean);
  const float bed_power = total_of(headroom, bed);
  const float remaining = fmaxf(most - bed_power, MIN_FOR_TAILS * most);
  return (FbmNoiseGains){gain_under(most, bed_power),
                         gain_under(remaining, total_of(headroom, tails))};
}

// A click has the lower of two peaks: that of all its bands in phase, and that of noise which
// lasts as long.
float fbm_headroom_click_gain(const FbmHeadroom* headroom, const FbmBurst* burst,
                              const float energy[FBM_BANDS])
{
  float in_phase = 0.0F;
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    in_phase += sqrtf(2.0F * energy[b] * headroom->band_power[b] * headroom->band_width_hz[b]);
  }
  const float as_noise = CLICK_CREST * CLICK_CREST * total_of(headroom, energy) / burst->click_s;
  return gain_under(headroom->click_power, fminf(in_phase * in_phase, as_noise));
}

float fbm_headroom_chirp_gain(const FbmHeadroom* headroom, const FbmChirp* chirp, float power)
{
  return gain_under(headroom->chirp_power, power * 0.5F * chirp->amplitude * chirp->amplitude);
}
